"""Check my resizer: say what made a result, and show what difference is left."""

from dataclasses import replace
from functools import partial

import streamlit as st

from interp.diagnosis import Diagnosis, diagnose
from interp.files.writing import png_bytes

from ..server.cache import latest, shared
from ..server.queues import PICTURES
from ..state.checked_pair import RESULT, SOURCE
from ..state.panes import Pane
from ..state.pictures import Picture
from ..text import literal, number, size_of
from ..widgets.heatmaps import heatmap
from ..widgets.viewer import View, viewer
from .examples import EXAMPLE, example_result, test_picture


def show_check() -> None:
    with st.sidebar:
        st.download_button(
            "Get the test image",
            partial(png_bytes, test_picture().pixels),
            "resizer_test.png",
            "image/png",
            help="A small image that tells resizers apart. Resize it to, say, 140×108.",
            on_click="ignore",
            icon=":material/download:",
            width="stretch",
        )
        for upload in (SOURCE, RESULT):
            upload.widget()
            upload.removable_name()
        if not (SOURCE.picture or RESULT.picture):
            EXAMPLE.menu()

    if SOURCE.picture and not RESULT.picture:
        st.info("Now upload the result that your resizer made from this source.")
        return
    source = SOURCE.picture or test_picture()
    result = RESULT.picture or example_result(EXAMPLE.value)
    sizes = f"{size_of(source.pixels.shape)} → {size_of(result.pixels.shape)}"
    if RESULT.picture:
        st.caption(f"{literal(source.name, 30)} → {literal(result.name, 30)}, {sizes}")
    else:
        st.caption(f"A worked example, {sizes}. Upload your own result in the sidebar.")

    key = (source.digest, result.digest)
    remember = partial(latest, "diagnosis") if RESULT.picture else shared
    diagnosis = remember(key, lambda: _diagnosis(source, result))
    with st.container(key="lecture"):
        if diagnosis is None:
            st.error(
                f"The source is {source.kind}, so the result cannot be {result.kind}. "
                "Upload the source just as your code saw it."
            )
            return
        _show_verdict(diagnosis)
        for title, picture in (("Source", source), ("Result", result)):
            if picture.notes:
                st.caption(f"{title}: {' '.join(picture.notes)}")

    yours, ours = (
        Pane(label, (key, label), pixels, None, result.alpha, result.levels)
        for label, pixels in (
            ("Your result", result.pixels),
            ("Explanation" if diagnosis.matches else "Closest guess", diagnosis.predicted),
        )
    )
    left = heatmap(
        ours, yours, signed=True, gain=64 if diagnosis.matches else 4, label="What is left"
    )
    left = replace(left, caption=f"at most {number(diagnosis.max_error, '.5g')}")
    viewer("check", [yours, ours, left], View(key), height="max(350px, min(100vh - 22rem, 27vw))")


def _diagnosis(source: Picture, result: Picture) -> Diagnosis | None:
    """None if the two cannot belong together."""
    # The search costs as much as resizing a few megapixels, however small the images are.
    with PICTURES.turn(float("inf"), "Trying explanations…"):
        try:
            return diagnose(source.pixels, result.pixels)
        except ValueError:
            return None


def _show_verdict(diagnosis: Diagnosis) -> None:
    tied = [match.description for match in diagnosis.matches if match.tied]
    others = [match.description for match in diagnosis.matches if not match.tied]
    if not tied:
        st.warning(f"**No explanation fits.** {_how_it_misses(diagnosis)}")
        return
    verdict = f"**{tied[0][0].upper()}{tied[0][1:]}.** Checked on every pixel."
    if tied[1:]:
        verdict = (
            f"**{len(tied)} explanations fit equally well**, each checked on every pixel. The test "
            "image, at an odd size, tells most apart.\n\n" + _bullets(tied)
        )
    if diagnosis.advice:
        st.warning(f"{verdict}\n\n**That looks like a mistake.** {' '.join(diagnosis.advice)}")
    else:
        st.success(verdict)
    if others:
        st.caption("Nearly as good: " + "; ".join(others) + ".")


def _how_it_misses(diagnosis: Diagnosis) -> str:
    if not diagnosis.is_close:
        return "Nothing comes close. Is it made from this source, and not cropped or turned?"
    closest, (height, width) = f"The closest is {diagnosis.closest}.", diagnosis.predicted.shape[:2]
    if diagnosis.wrong_pixels < height * width / 200:
        return f"{closest} It fits all but {diagnosis.wrong_pixels:,} of the pixels."
    if diagnosis.wrong_depth <= min(height, width) / 8:
        return (
            f"{closest} It fits everywhere but the outer {diagnosis.wrong_depth} px, so look at "
            "how you treat the border. Mind that `int(x)` is not `floor(x)` below zero."
        )
    return f"{closest} The result may have been sharpened, blurred or saved as JPEG."


def _bullets(descriptions: list[str], most: int = 5) -> str:
    rest = [f"and {len(descriptions) - most} more"] * (len(descriptions) > most)
    return "\n".join(f"- {text}" for text in descriptions[:most] + rest)
