"""Choosing between the two experiments that both Compare and Kernels run."""

from .experiment_settings import MODE
from .pair_experiment import PairExperiment
from .pictures import Picture
from .resizing import current_resizing
from .round_trip import current_round_trip


def current_pair_experiment(picture: Picture) -> PairExperiment:
    """What the settings describe. Stops the page with a message if it is over the limits."""
    return current_resizing(picture) if MODE.value == "resize" else current_round_trip(picture)
