import numpy as np

from webapp.tools.common.steps import EulerSteps
from webapp.tools.convert import Conversion

from .. import parts
from ..euler_rig import euler_rig
from ..scene import Scene, Slider, Timeline


def euler_sliders(steps: EulerSteps) -> list[Slider]:
    notation = steps.notation
    return [
        Slider(f"euler-{place}", step, sign * np.pi / notation.half_turn)
        for step, (place, sign) in enumerate(zip(notation.listing, notation.signs, strict=True))
    ]


def convert_scene(answer: Conversion) -> Scene:
    """Shows the typed angles where there are any, so that their sliders can move it."""
    world, body = answer.parameters.figure_axes
    forms, typed = answer.forms, answer.typed_steps
    if typed:
        steps, rig = typed, euler_rig(typed.notation, body, answer.parameters.invert, answer.remap)
    else:
        steps, rig = forms.steps, euler_rig(forms.notation, body)
    joints = [*steps.sweeps_rad.tolist(), *rig.offset[1]]
    captions = steps.captions
    if rig.inverted:
        captions = [f"undo {caption}".rstrip("′″") for caption in captions]
    return Scene(
        f"The reference frame x, y, z, and the frame X, Y, Z turned by {answer.title}.",
        [
            *rig.parts,
            *parts.placed(parts.rotation_axis(forms.axis), layer="axis"),
            *parts.point_and_image(forms.point, rig.frame_after(3)),
        ],
        joints,
        world,
        Timeline.one_at_a_time(joints, captions, "Before any turn"),
        euler_sliders(steps) if typed else (),
    )
