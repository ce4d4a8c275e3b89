import mpmath
import numpy as np
import pytest

from tests.support import assert_close, random_quats
from webapp import rotations
from webapp.rotations import arctangent


@pytest.fixture(autouse=True)
def with_the_table(monkeypatch):
    monkeypatch.setattr(arctangent, "NUMPY_IS_VECTORISED", False)


@pytest.mark.parametrize("decades", [0, 5, 100])
def test_it_is_within_three_units_in_the_last_place(decades):
    random = np.random.default_rng(decades)
    y, x = random.normal(size=(2, 2000)) * 10 ** random.uniform(-decades, decades, (2, 2000))
    with mpmath.workdps(30):
        for found, *point in zip(arctangent.arctan2(y, x), y, x, strict=True):
            assert abs(mpmath.atan2(*point) - found) <= 3 * np.spacing(abs(found))


@pytest.mark.parametrize(
    ("y", "x", "degrees"),
    [(0, 3, 0), (3, 3, 45), (3, 0, 90), (3, -3, 135), (0, -3, 180), (-3, 0, -90), (0, 0, 0)],
)
def test_the_axes_and_diagonals_are_exact(y, x, degrees):
    found = arctangent.arctan2(np.full(1000, y / 10), np.full(1000, x / 10))
    assert (np.degrees(found) == degrees).all()


def test_a_row_that_is_not_a_number_spoils_no_other():
    y = np.array([np.nan, *[1.0] * 1000])
    assert (arctangent.arctan2(y, y)[1:] == np.pi / 4).all()


def test_a_batch_of_several_chunks_agrees_with_single_rotations():
    quats, convention = random_quats(70_000), rotations.Convention()
    found = rotations.euler_from_quat(quats, convention).angles_rad
    singly = [rotations.euler_from_quat(quat, convention).angles_rad for quat in quats[::499]]
    assert_close(found[::499], singly, 1e-15)
