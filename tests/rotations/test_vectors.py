import numpy as np
import pytest
from scipy.spatial.transform import Rotation as SciPyRotation

from tests.support import assert_close
from webapp.rotations import shortest_turn, unit


def hard_pairs():
    rng = np.random.default_rng(1)
    gaps = np.repeat([0, *(10.0 ** -np.arange(0, 20, 0.5))], 100)[:, None]
    a = rng.normal(size=(len(gaps), 3)) * rng.choice([0, 1, 1, 1e-17], (len(gaps), 3))
    a[~a.any(axis=1)] = 1
    b = a * rng.choice([-1, 1], gaps.shape) + gaps * rng.normal(size=a.shape)
    return (vector * 10.0 ** rng.uniform(-200, 100, gaps.shape) for vector in (a, b))


def test_every_pair_is_met_at_every_length():
    a, b = hard_pairs()
    assert_close(shortest_turn(a, b).rotation.apply(unit(a)), unit(b), 1e-14)


def test_it_is_scipys_shortest_turn():
    for a, b in np.random.default_rng(2).normal(size=(20, 2, 3)):
        expected, _ = SciPyRotation.align_vectors(b, a)
        assert_close(shortest_turn(a, b).rotation.matrix, expected.as_matrix())


def test_a_zero_vector_is_refused():
    with pytest.raises(ValueError, match="zero vector"):
        shortest_turn([0, 0, 0], [1, 0, 0])
