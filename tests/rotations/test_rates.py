import numpy as np
import pytest

from tests.support import assert_close, convention_id, scipy_from_euler
from webapp.rotations import CONVENTIONS, inverse_rate_matrix, rate_amplification, rate_matrix

ANGLES = np.random.default_rng(3).uniform(0.2, 1.3, (20, 3)) * [-2, 1, 2]


@pytest.mark.parametrize("convention", CONVENTIONS, ids=convention_id)
def test_s_agrees_with_numerical_differentiation(convention):
    matrices = rate_matrix(ANGLES, convention)
    for column, step in enumerate(1e-5 * np.eye(3)):
        before, after = (scipy_from_euler(ANGLES + way * step, convention) for way in (-1, 1))
        assert_close(matrices[..., column], (before.inv() * after).as_rotvec() / 2e-5, 1e-9)
    assert_close(inverse_rate_matrix(ANGLES, convention), np.linalg.inv(matrices))


@pytest.mark.parametrize("convention", CONVENTIONS, ids=convention_id)
def test_the_inverse_ends_at_both_locks_and_not_before(convention):
    for lock in (0, np.pi) if convention.proper else (-np.pi / 2, np.pi / 2):
        assert np.isnan(inverse_rate_matrix([0.3, lock, 0.7], convention)).all()
        assert_close(rate_amplification([0.3, lock + 1e-9, 0.7], convention) / 1e9, 1, 1e-6)
