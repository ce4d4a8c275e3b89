from collections.abc import Callable
from dataclasses import replace

from webapp.rotations import Floats
from webapp.tools.files.preview import Preview

from ..euler_rig import euler_rig
from ..scene import Scene, Timeline

_SECONDS_WITHOUT_A_CLOCK = 10


def files_scene(answer: Preview, link_to: Callable[[Floats], str]) -> Scene:
    """`link_to` gives the link that opens a quaternion in the converter."""
    world, body = answer.parameters.figure_axes
    motion, in_seconds = answer.motion, answer.axis.in_seconds
    places = [place for place, sample in enumerate(answer.samples) if sample.evenly_spaced]
    samples = [answer.samples[place] for place in places]
    even = replace(motion, times=motion.times[places], angles=motion.angles[places])
    captions = [
        f"Open row {sample.number:,}" + f" (t = {time:.6g} s)" * in_seconds
        for sample, time in zip(samples, even.times.tolist(), strict=True)
    ]
    seconds = float(motion.times[-1]) if in_seconds else _SECONDS_WITHOUT_A_CLOCK
    timeline = Timeline.of_motion(even, captions, seconds)
    return Scene(
        f"The first orientation in the log: {motion.notation.angles_in_words(motion.angles[0])}.",
        euler_rig(motion.notation, body).parts,
        timeline.keys[0],
        world,
        replace(timeline, links=[link_to(sample.quat_wxyz) for sample in samples]),
    )
