"""Leaving out results that were uploaded while the settings gave other small images."""

import json
from collections import defaultdict
from collections.abc import Hashable
from typing import Any

import streamlit as st

from interp.scoring.batch.copies import Reader
from interp.scoring.batch.jobs import Job
from interp.scoring.batch.listing import ImageFile
from interp.scoring.batch.matching import Match
from interp.scoring.batch.summary import Summary
from interp.wording import counted

from ..state.experiment_settings import EDGE, GRID, LINEAR, PEAK, PROTOCOL, SHRINK
from ..state.remembered import remembered
from ..state.settings import Setting
from ..widgets.notices import notice_row

_SMALL_IMAGE_SETTINGS: tuple[Setting, ...] = SHRINK, GRID, EDGE, LINEAR, PROTOCOL, PEAK

Origin = dict[str, Any]  # the values that those settings had when a result was uploaded


def without_stale(results: list[ImageFile], matches: list[Match], read: Reader) -> list[Match]:
    """A stale result was made from another small image, so its score could not be compared."""
    now = {each.name: each.value for each in _SMALL_IMAGE_SETTINGS}
    known = _origins() if "batch_origins" in st.session_state else _origins_in_lost_session(results)
    origins = {result.key: known.get(result.key, now) for result in results}
    st.session_state["batch_origins"] = origins
    _remember(results, origins)
    stale = {each.result.key for each in matches if _is_stale(each, origins[each.result.key], read)}
    if stale:
        _show_notice(len(stale), [origins[key] for key in origins if key in stale][-1])
    return [match for match in matches if match.result.key not in stale]


def forget_origins_of_failures(images: list[list[Job]], summary: Summary) -> None:
    """A result of the wrong size was not made with these settings. It may fit the next ones."""
    failed = {failure.file for failure in summary.failures}
    for method in (job.method for jobs in images for job in jobs):
        if isinstance(method, ImageFile) and method.name in failed:
            _origins().pop(method.key, None)


def _origins() -> dict[Hashable, Origin]:
    return st.session_state.get("batch_origins", {})


def _remember(results: list[ImageFile], origins: dict[Hashable, Origin]) -> None:
    """A file's key holds only in this process, so its name stands for it."""
    names = defaultdict(list)
    for result in results:
        names[json.dumps(origins[result.key])].append(result.name)
    remembered()["result_names_by_origin"] = dict(names)


def _origins_in_lost_session(results: list[ImageFile]) -> dict[Hashable, Origin]:
    groups = remembered().get("result_names_by_origin", {})
    by_name = {name: origin for origin, names in groups.items() for name in names}
    return {each.key: json.loads(by_name[each.name]) for each in results if each.name in by_name}


def _is_stale(match: Match, origin: Origin, read: Reader) -> bool:
    changed = {each for each in _SMALL_IMAGE_SETTINGS if each.value != origin[each.name]}
    if not LINEAR.value:  # Only linear light depends on which level is white.
        changed.discard(PEAK)
    if changed != {PROTOCOL}:
        return bool(changed)
    # The protocols give the same small image, unless that of the papers has to crop the original.
    original = read(match.original)
    return original is not None and any(side % match.scale for side in original.shape)


def _show_notice(count: int, origin: Origin) -> None:
    with notice_row("stale"):
        st.warning(
            f"The small images have changed since you uploaded {counted(count, 'result')}, which "
            f"{'is' if count == 1 else 'are'} left out until they change back."
        )
        if st.button("Change back", key="change_back"):
            for setting in _SMALL_IMAGE_SETTINGS:
                setting.set(origin[setting.name])
            st.rerun()
        fits = "If they were made from images that were shrunk as the settings now say."
        if st.button("Score anyway", key="score_anyway", help=fits):
            _origins().clear()
            st.rerun()
