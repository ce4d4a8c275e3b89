import numpy as np
import pytest
from scipy.spatial.transform import Rotation as SciPyRotation

from tests.support import assert_close, note_codes


def test_the_working_is_in_the_answer(ask):
    answer = ask("vectors", a="2,0,0", b="3,3,0", to_seq="zxz")
    assert (answer["cross"], answer["dot"], answer["case"]) == ([0, 0, 6], 6, "general")
    assert_close([answer["cos_angle"], *answer["euler"]["angles"]], [0.5**0.5, 45, 0, 0])


@pytest.mark.parametrize(
    ("b", "case", "angle", "code"),
    [
        ("0.3,0.6,0.9", "parallel", 0, "parallel"),
        ("-0.3,-0.6,-0.9", "opposite", 180, "opposite"),
        ("-0.1,-0.2,-0.3000001", "general", 180, "nearly_opposite"),
    ],
)
def test_the_singular_cases_are_explained(ask, b, case, angle, code):
    answer = ask("vectors", a="0.1,0.2,0.3", b=b)
    assert answer["case"] == case
    assert_close(answer["angle"], angle, 1e-4)
    assert (answer["axis"] is None) == (case == "parallel")
    assert {code, "twist_free"} <= set(note_codes(answer))


@pytest.mark.parametrize("b", [[0, 2, 1], [1, 2, 3], [-1, -2, -3]])
def test_a_second_pair_fixes_the_twist_as_scipy_does(ask, b):
    answer = ask("vectors", a="1,2,3", b=b, a2="1,0,0", b2="-2,1,1")
    expected, _ = SciPyRotation.align_vectors([b, [-2, 1, 1]], [[1, 2, 3], [1, 0, 0]], [np.inf, 1])
    assert_close(answer["matrix_active"], expected.as_matrix())
    cos = expected.apply([1, 0, 0]) @ [-2, 1, 1] / 6**0.5
    assert_close(answer["residual_angle"], np.degrees(np.arccos(cos)), 1e-9)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"b": "0,0,0"}, "b: The vector b is zero"),
        ({"b": ""}, "b: Give both a and b"),
        ({"a2": "0,0,1"}, "b2: A second pair needs both"),
        ({"a2": "-2,0,0", "b2": "0,0,1"}, "a2: a2 is parallel to a"),
        ({"a2": "0,0,1", "b2": "0,3,0"}, "b2: b2 is parallel to b"),
        ({"world": "flu", "to_world": "ned"}, "to_world: Axes can be remapped only"),
    ],
)
def test_refusals(refusal, changes, message):
    assert refusal("vectors", **{"a": "1,0,0", "b": "0,1,0", **changes}).startswith(message)
