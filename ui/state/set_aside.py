"""Compare's uploads, kept out of the way while it shows an image from the Benchmark page."""

from dataclasses import dataclass
from typing import Any

import streamlit as st

from ..server.memory_budget import Reservation
from .experiment_settings import MODE, PEAK, SAMPLE, SCALE
from .own_results import RESULTS, SmallImageUsed, small_images_used
from .pictures import Picture
from .settings import Setting
from .size import SIZE_SETTINGS
from .sources import IMAGE, TRUTH, USE_UPLOAD
from .spot import forget_spot

_UPLOADERS = (IMAGE, TRUTH, RESULTS)
_SETTINGS: tuple[Setting[Any], ...] = (USE_UPLOAD, SAMPLE, MODE, SCALE, PEAK, *SIZE_SETTINGS)


@dataclass(frozen=True, eq=False)
class SetAside:
    """The uploads of one comparison, with the settings that belong to them."""

    held: list[dict[Reservation, Picture]]  # what each of _UPLOADERS held
    small_images_used: dict[str, SmallImageUsed]
    settings: list[Any]

    @property
    def names(self) -> list[str]:
        return [picture.name for slot in self.held for picture in slot.values()]

    def bring_back(self) -> None:
        """Any uploads that Compare has gained meanwhile are set aside in their turn."""
        if self not in everything_set_aside():
            return
        set_aside()
        everything_set_aside().remove(self)
        for slot, held in zip(_UPLOADERS, self.held, strict=True):
            slot.put_back(held)
        small_images_used().update(self.small_images_used)
        for setting, value in zip(_SETTINGS, self.settings, strict=True):
            setting.set(value)
        forget_spot()  # The picked pixel belongs to the image that was shown until now.

    def remove(self) -> None:
        if self in everything_set_aside():
            everything_set_aside().remove(self)
        for reservation in (each for slot in self.held for each in slot):
            reservation.release()


def everything_set_aside() -> list[SetAside]:
    return st.session_state.setdefault("set_aside", [])


def digests_from_benchmark() -> set[str]:
    """Pictures that came from the Benchmark page. It still has them, so none is set aside."""
    return st.session_state.setdefault("digests_from_benchmark", set())


def set_aside() -> SetAside | None:
    """Empty Compare's uploaders. None if they held nothing that would otherwise be lost."""
    held = [IMAGE.picture, TRUTH.picture, *RESULTS.pictures]
    if all(picture is None or picture.digest in digests_from_benchmark() for picture in held):
        for slot in _UPLOADERS:
            slot.clear()
        return None
    known, settings = dict(small_images_used()), [setting.value for setting in _SETTINGS]
    everything = everything_set_aside()
    everything.append(kept := SetAside([slot.take_out() for slot in _UPLOADERS], known, settings))
    return kept
