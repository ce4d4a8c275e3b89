import pytest
from scipy.spatial.transform import Rotation as SciPyRotation
from scipy.spatial.transform import Slerp

from tests.support import assert_close, note_codes

A = SciPyRotation.from_euler("ZYX", [30, 20, 10], degrees=True)
B = SciPyRotation.from_quat([1, -2, 3, -1])
C = SciPyRotation.from_rotvec([0, 50, 0], degrees=True)
CHAIN = ["euler:30,20,10", "inv:quat:-1,1,-2,3", "rotvec:0 50 0"]


@pytest.mark.parametrize(
    ("about", "products"),
    [("moving", [A, A * B.inv(), A * B.inv() * C]), ("fixed", [A, B.inv() * A, C * B.inv() * A])],
)
def test_a_chain_of_mixed_forms(client, about, products):
    answer = client.post("/api/v1/compose", json={"r": CHAIN, "about": about}).json
    assert_close(answer["matrix_active"], products[-1].as_matrix())
    quats = [product.as_quat(canonical=True, scalar_first=True) for product in products]
    assert_close([step["quat_wxyz"] for step in answer["steps"]], quats)


def test_a_rotation_and_its_inverse_cancel_exactly(ask):
    assert ask("compose", r=["euler:30,20,10", "inv:euler:30,20,10"])["axis"] is None


@pytest.mark.parametrize(
    ("chain", "message"),
    [
        ([], "r: Give at least one"),
        (["90,0,0"], "r: Step 1: “90,0,0” does not say its form"),
        ([CHAIN[0], "quat:1,2,3"], "r: Step 2: Expected 4 numbers"),
        ([CHAIN[0], "quat:0,0,0,0"], "r: Step 2: A zero quaternion"),
        (CHAIN[:1] * 33, "r: A chain has at most 32"),
    ],
)
def test_a_bad_chain_names_the_step(refusal, chain, message):
    assert refusal("compose", r=chain).startswith(message)


@pytest.mark.parametrize("t", [0, 0.3, 1])
def test_a_comparison_agrees_with_scipy(ask, t):
    answer = ask("compare", a=CHAIN[0], b="quat:-1,1,-2,3", t=t, to_unit="rad")
    assert_close(answer["angle"], (A.inv() * B).magnitude())
    assert_close(answer["relative_body"]["matrix_active"], (A.inv() * B).as_matrix())
    assert_close(answer["relative_world"]["matrix_active"], (B * A.inv()).as_matrix())
    slerp = Slerp([0, 1], SciPyRotation.concatenate([A, B]))
    assert_close(answer["interpolated"]["matrix_active"], slerp(t).as_matrix())


def test_a_comparison_takes_the_short_way_and_remaps_both_sides(ask):
    remap = {"world": "ned", "body": "frd", "to_world": "enu", "to_body": "flu"}
    answer = ask("compare", a="euler:170,0,0", b="euler:-170,0,0", **remap)
    assert_close([answer["angle"], *answer["interpolated"]["euler"]["angles"]], [20, -90, 0, 0])
    assert note_codes(ask("compare", a="euler:0,0,0", b="euler:180,0,0")) == ["half_turn_apart"]
