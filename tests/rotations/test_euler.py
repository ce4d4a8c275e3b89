import itertools

import numpy as np
import pytest

from tests.support import (
    angles_near_lock,
    assert_close,
    convention_id,
    exact_error_rad,
    hard_quats,
    random_quats,
    scipy_from_euler,
    scipy_seq,
)
from webapp import rotations
from webapp.rotations import CONVENTIONS, Convention, Rotation, arctangent

every_convention = pytest.mark.parametrize("convention", CONVENTIONS, ids=convention_id)
ANGLES = np.random.default_rng(1).uniform(-7, 7, (200, 3))


def test_321_closed_form():
    (cy, cp, cr), (sy, sp, sr) = np.cos(ANGLES.T), np.sin(ANGLES.T)
    expected = [
        [cp * cy, sr * sp * cy - cr * sy, cr * sp * cy + sr * sy],
        [cp * sy, sr * sp * sy + cr * cy, cr * sp * sy - sr * cy],
        [-sp, sr * cp, cr * cp],
    ]
    matrix = rotations.matrix_from_euler(ANGLES, Convention("zyx"))
    assert_close(matrix, np.moveaxis(expected, -1, 0), 1e-15)
    found = rotations.euler_from_matrix(matrix, Convention("zyx")).angles_rad
    assert_close(found[:, 0], np.arctan2(matrix[:, 1, 0], matrix[:, 0, 0]))
    assert_close(found[:, 1], -np.arcsin(matrix[:, 2, 0]))
    assert_close(found[:, 2], np.arctan2(matrix[:, 2, 1], matrix[:, 2, 2]))


def test_123_closed_form():
    (cr, cp, cy), (sr, sp, sy) = np.cos(ANGLES.T), np.sin(ANGLES.T)
    expected = [
        [cp * cy, -cp * sy, sp],
        [cr * sy + sr * sp * cy, cr * cy - sr * sp * sy, -sr * cp],
        [sr * sy - cr * sp * cy, sr * cy + cr * sp * sy, cr * cp],
    ]
    matrix = rotations.matrix_from_euler(ANGLES, Convention("xyz"))
    assert_close(matrix, np.moveaxis(expected, -1, 0), 1e-15)


@every_convention
def test_agrees_with_scipy(convention):
    ours, theirs = Rotation.from_euler(ANGLES, convention), scipy_from_euler(ANGLES, convention)
    assert_close(ours.matrix, theirs.as_matrix(), 2e-15)
    assert_close(ours.quat_wxyz, theirs.as_quat(canonical=True, scalar_first=True), 2e-15)
    assert_close(ours.euler(convention).angles_rad, theirs.as_euler(scipy_seq(convention)), 1e-11)


@every_convention
@pytest.mark.parametrize("lock_zero", ["third", "first"])
@pytest.mark.parametrize("vectorised", [True, False])
def test_angles_rebuild_the_rotation_at_every_distance_from_lock(
    convention, lock_zero, vectorised, monkeypatch
):
    monkeypatch.setattr(arctangent, "NUMPY_IS_VECTORISED", vectorised)
    near = scipy_from_euler(angles_near_lock(convention, 20), convention)
    quats = np.vstack([near.as_quat(scalar_first=True), hard_quats(), random_quats(500)])
    source = type(near).from_quat(quats, scalar_first=True)
    for found in (
        rotations.euler_from_quat(quats, convention, lock_zero),
        rotations.euler_from_matrix(source.as_matrix(), convention, lock_zero),
    ):
        angles = found.angles_rad
        for solution in (angles, rotations.second_solution(angles, convention)):
            assert (scipy_from_euler(solution, convention).inv() * source).magnitude().max() < 1e-14
        low = 0 if convention.proper else -np.pi / 2
        assert ((angles > -np.pi) & (angles <= np.pi)).all()
        assert ((angles[:, 1] >= low) & (angles[:, 1] <= low + np.pi)).all()


@every_convention
def test_accuracy_near_lock_by_mpmath(convention):
    quats = rotations.quat_from_euler(angles_near_lock(convention, 1), convention)
    for quat in quats:
        angles = rotations.euler_from_quat(quat, convention).angles_rad
        assert exact_error_rad(angles, convention, quat) < 1e-14


@every_convention
@pytest.mark.parametrize(("lock_zero", "zeroed"), [("third", 2), ("first", 0)])
def test_lock_is_reported_with_the_fixed_combination(convention, lock_zero, zeroed):
    for middle in (0, np.pi) if convention.proper else (-np.pi / 2, np.pi / 2):
        rotation = Rotation.from_euler([0.5, middle, 0.2], convention)
        found = rotation.euler(convention, lock_zero)
        assert found.gimbal_lock
        assert found.angles_rad[zeroed] == 0
        assert found.angles_rad[1] == middle
        assert_close(found.fixed_combination_rad, 0.5 + found.coupling * 0.2)
        traded = [0.5 + 1, middle, 0.2 - found.coupling]
        assert_close(scipy_from_euler(traded, convention).as_matrix(), rotation.matrix)
        beside = Rotation.from_euler([0.5, middle + 1e-13, 0.2], convention)
        assert not beside.euler(convention).gimbal_lock


@every_convention
def test_right_angles_are_exact(convention):
    angles = np.radians(list(itertools.product((-180, -90, 0, 90, 180, 270), repeat=3)))
    rotation = Rotation.from_euler(angles, convention)
    for matrix in (rotation.matrix, rotations.matrix_from_quat(rotation.quat_wxyz)):
        assert set(map(repr, matrix.ravel().tolist())) == {"0.0", "1.0", "-1.0"}


@every_convention
def test_intermediate_frames_leave_out_the_later_steps(convention):
    frames = rotations.intermediate_frames(ANGLES, convention)
    for frame, kept in zip(frames, np.tri(3), strict=True):
        assert_close(frame, scipy_from_euler(ANGLES * kept, convention).as_matrix())


@pytest.mark.parametrize("shape", [(), (0,), (1,), (2, 5), (9000,)])
def test_any_leading_shape(shape):
    angles = np.random.default_rng(2).uniform(-1, 1, (*shape, 3))
    rotation = Rotation.from_euler(angles, Convention())
    assert rotation.matrix.shape == (*shape, 3, 3)
    assert_close(rotations.euler_from_matrix(rotation.matrix, Convention()).angles_rad, angles)


def test_a_tiny_middle_angle_keeps_its_digits():
    found = Rotation.from_euler([0, 1e-20, 0], Convention()).euler(Convention())
    assert_close(found.angles_rad, [0, 1e-20, 0], 1e-35)


def test_a_wrong_sequence_or_shape_is_refused():
    with pytest.raises(ValueError, match="not one of the sequences"):
        Convention("xxy")
    with pytest.raises(ValueError, match="shape"):
        rotations.quat_from_euler([1, 2], Convention())


@pytest.mark.parametrize("lock_zero", ["third", "first"])
def test_the_table_of_all_conventions_is_each_one_by_itself(lock_zero):
    for quat in hard_quats():
        each = [
            rotations.euler_from_quat(quat, convention, lock_zero) for convention in CONVENTIONS
        ]
        angles, locked = rotations.euler_in_all_conventions(quat, lock_zero)
        assert_close(angles, [found.angles_rad for found in each], 0)
        assert locked == [found.gimbal_lock for found in each]
