"""Reading the settings from the page's address (its URL), and building links from the settings.

A visit begins with a page load, a click on a tab, Back or Forward. The address is read once for
each visit. On later runs it may be out of date, so it is only written. widgets/history.js gives
each visit a token, and writes the address in the browser.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import parse_qsl, urlencode, urlsplit

import streamlit as st

from ..server.internals import query_string_of_run
from ..text import literal
from .old_links import in_current_terms
from .settings import settings_of, values_of
from .sources import IMAGE, USE_UPLOAD
from .uploads import has_held_files, held_count
from .view import VIEW_PARAMETERS


@dataclass(frozen=True)
class Visit:
    page: str = ""
    token: str = ""  # set by the browser, and empty for a page load
    view: dict[str, str] = field(default_factory=dict)
    previous_link: str = ""  # to the page and the settings that it replaced
    has_own_token: bool = True


def in_browser() -> bool:
    """False in tests and for simulated users, where none of our scripts run."""
    return bool(st.context.url)


def current_visit() -> Visit:
    return st.session_state.get("visit", Visit())


def has_left_first_visit() -> bool:
    """Whether this run comes from a tab that has followed a link or its history since it loaded."""
    return "visit" in _parameters_of_run()


def follow_address(page: str) -> list[str]:
    """Take the settings from the address if this is a new visit. Returns what was wrong with it."""
    state, asked, visit = st.session_state, _parameters_of_run(), current_visit()
    edited = not in_browser() and asked != state.get("written")
    if edited or (page, asked.get("visit", visit.token)) != (visit.page, visit.token):
        start_visit(page, urlencode(asked))
    if not in_browser():
        state["written"] = parameters(page)
        if state["written"] != asked:
            st.query_params.from_dict(state["written"])
    return state["link_warnings"]


def start_visit(page: str, query: str) -> None:
    """Take the settings from this query. What was wrong with it is kept until a setting changes."""
    before, asked = current_visit(), dict(parse_qsl(query, keep_blank_values=True))
    token = _parameters_of_run().get("visit", before.token)
    # At Back, Streamlit may run the other page once before the browser has sent the new token.
    previous_link = before.previous_link
    if before.page and before.has_own_token:
        previous_link = link_to(before.page)
    has_own_token = token != before.token or not before.page
    view, st.session_state["link_warnings"] = _read(page, in_current_terms(page, asked))
    st.session_state["visit"] = Visit(page, token, view, previous_link, has_own_token)


def parameters(page: str) -> dict[str, str]:
    """Every setting that a link must name, and how many other files the link would lack."""
    written = {
        setting.name: setting.in_url(value)
        for setting, value in values_of(settings_of(page)).items()
        if value != setting.default_in_link({})
    }
    return written | ({"files": str(count)} if (count := held_count(but=IMAGE)) else {})


def link_to(page: str) -> str:
    """A link to the page with the current settings. It is relative, and works from any page."""
    query = urlencode(parameters(page))
    return "./" + ("" if page == "Compare" else page.lower()) + (query and "?") + query


def full_link() -> str:
    """The absolute link to the Compare page with its settings. Call it only from that page."""
    here = urlsplit(st.context.url or "http://localhost:8501")
    return f"{here.scheme}://{here.netloc}{here.path.rstrip('/')}{link_to('Compare')[1:]}"


def _parameters_of_run() -> dict[str, str]:
    """The URL parameters of this run. An older run may have overwritten `st.query_params`."""
    query = query_string_of_run()
    if query is None:
        return st.query_params.to_dict()
    return dict(parse_qsl(query, keep_blank_values=True))


def _read(page: str, asked: dict[str, str]) -> tuple[dict[str, str], list[str]]:
    warnings = []

    def parsed(name: str, parse: Callable[[str], Any], default: Any) -> Any:
        try:
            return parse(asked[name]) if name in asked else default
        except ValueError as allowed:
            warnings.append(
                f"The link says `{name}` = {literal(asked[name])}, but that must be {allowed}. "
                "The default is used instead."
            )
            return default

    for setting in settings_of(page):
        setting.set(parsed(setting.name, setting.parse, setting.default_in_link(asked)))
    view = {
        each.name: text for each in VIEW_PARAMETERS if (text := parsed(each.name, each.parse, ""))
    }

    lost = ["an uploaded image"] if USE_UPLOAD.value and not IMAGE.picture else []
    if lost:
        USE_UPLOAD.reset()
        view = {}
    if "files" in asked and not held_count(but=IMAGE):
        lost.append("further uploaded files" if lost else "uploaded files")
    if lost and has_held_files():
        warnings.append(
            f"This address was made with {' and '.join(lost)}, which you have since removed. "
            "The settings are as they were: upload again to continue."
        )
    elif lost:
        warnings.append(
            f"This address was made with {' and '.join(lost)}. Uploads are private, and do not "
            "survive a reload or travel with a link. The settings are as they were: upload again "
            "to continue."
        )
    return view, warnings
