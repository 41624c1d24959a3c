"""The user's own results, and the small image that each was made from."""

from dataclasses import dataclass
from typing import Any

import streamlit as st

from .pictures import Picture
from .uploads import Uploads

RESULTS = Uploads("results", "Your results", "What your own tool made of the image.", most=4)
COLOURS = ("#e0218a", "#00a3a3", "#8a6d1f", "#6b5bff")
NAMES = tuple(f"own{place + 1}" for place in range(RESULTS.most))


@dataclass(frozen=True)
class SmallImageUsed:
    """The small image that was shown when a result was uploaded."""

    digest: str  # of its pixels
    picture_digest: str
    picture_name: str
    settings: dict[str, Any]


def small_images_used() -> dict[str, SmallImageUsed]:
    """The small image that each uploaded result was made from, keyed by the result's digest."""
    known, held = (
        st.session_state.get("small_images_used", {}),
        {each.digest for each in RESULTS.pictures},
    )
    st.session_state["small_images_used"] = {digest: known[digest] for digest in held & {*known}}
    return st.session_state["small_images_used"]


def forget_small_image(result: Picture) -> None:
    small_images_used().pop(result.digest, None)
