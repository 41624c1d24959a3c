"""The experiment "Shrink, enlarge": each method restores the image from a small copy."""

from interp.scoring.pairs import Pair
from interp.scoring.protocols import paper_protocol_error, round_trip

from ..server import cache
from ..server.queues import turn
from ..text import size_of
from .experiment import conventions_for, peak_for, sides
from .experiment_settings import GRID, PROTOCOL, SCALE, SHRINK
from .pair_experiment import PairExperiment
from .pictures import Picture


def current_round_trip(picture: Picture) -> PairExperiment:
    scale, shrink, protocol = SCALE.value, SHRINK.value, PROTOCOL.value
    conventions, shape, notices = conventions_for(picture, GRID.value), picture.shape, []
    if protocol == "paper" and paper_protocol_error(shape, scale):
        protocol = "full"
        notices.append(
            "The papers' protocol needs a whole-number scale and an image three times that size, "
            "so every pixel and channel is scored instead."
        )
    if min(shape[:2]) <= scale:
        notices.append(
            f"At {size_of(shape)} this image is too small to shrink {scale:g}× both ways, so a "
            "side stops at one pixel. **Resize** may suit it better."
        )

    def shrunk() -> Pair:
        with turn(shape[0] * shape[1], "Shrinking…"):
            return round_trip(picture.pixels, scale, conventions, shrink, protocol)

    key = (picture.digest, scale, conventions, shrink, protocol)
    size = round(picture.data.nbytes * (scale**-2 + (protocol == "paper")))  # Y is a new image.
    pair = cache.latest("pair", key, shrunk, size=size)
    sizes = f"{size_of(pair.shape)} → {size_of(pair.small.shape)} → {size_of(pair.shape)}"
    return PairExperiment(
        picture=picture,
        key=key,
        shape=pair.shape,
        conventions=pair.conventions,
        peak=peak_for(picture),
        summary=sizes + (", Y only" if protocol == "paper" else ""),
        tag=f"x{scale:g}",
        facts={"small": sides(pair.small.shape), "large": sides(pair.shape)}
        | {"shrink": shrink, "protocol": protocol},
        reference=pair.reference,
        reference_is_picture=protocol != "paper",
        notices=tuple(notices),
        pair=pair,
        scale=scale,
        shrink=shrink,
    )
