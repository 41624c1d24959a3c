"""Settings: each is a widget, a URL parameter and a value that follows the user between pages."""

import math
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any, Generic, TypeVar

import streamlit as st

from ..text import literal

Value = TypeVar("Value")
_ALL: dict[str, "Setting"] = {}


@dataclass(eq=False)
class Setting(Generic[Value]):
    name: str  # in the URL, so it must never change
    label: str
    default: Value
    help: str
    _: KW_ONLY
    page: str | None = None  # the only page whose links carry it

    def __post_init__(self) -> None:
        _ALL[self.name] = self

    @property
    def value(self) -> Value:
        return _values().get(self.name, self.default)

    def set(self, value: Value) -> None:
        _values()[self.name] = value
        st.session_state["complaints"] = []
        note_interaction()

    def reset(self) -> None:
        self.set(self.default)

    def parse(self, text: str) -> Value:
        """The value that a URL means, or a ValueError that says what is allowed."""
        raise NotImplementedError

    def in_url(self, value: Value) -> str:
        return str(value)

    def _widget(self, shown: Any) -> dict[str, Any]:
        """Arguments that tie a widget to this setting."""
        key = f"setting_{self.name}"
        if st.session_state.get(key, shown) != shown:
            st.session_state[key] = shown
        return {"key": key, "help": self.help, "on_change": lambda: self._take(key)}

    def _take(self, key: str) -> None:
        self.set(st.session_state[key])


@dataclass(eq=False)
class Number(Setting[float]):
    low: float
    high: float
    step: float
    whole: bool = False

    def parse(self, text: str) -> float:
        try:
            value = float(text.replace("−", "-"))
        except ValueError:
            value = math.nan
        if not self.low <= value <= self.high or (self.whole and value % 1):
            kind = "a whole number" if self.whole else "a number"
            raise ValueError(f"{kind} from {self.low:g} to {self.high:g}")
        return int(value) if self.whole else value

    def in_url(self, value: float) -> str:
        return f"{value:.10g}"

    def slider(self, high: float | None = None, format: str = "%g") -> float:
        st.slider(self.label, **self._range(high), format=format)
        return self.value

    def box(self, high: float | None = None, **options: Any) -> float:
        st.number_input(
            self.label, **self._range(high), format="%d" if self.whole else "%g", **options
        )
        return self.value

    def _range(self, high: float | None) -> dict[str, Any]:
        kind = int if self.whole else float
        top = self.high if high is None else high
        shown = kind(min(self.value, top))
        limits = {"min_value": kind(self.low), "max_value": kind(top), "step": kind(self.step)}
        return limits | {"value": shown} | self._widget(shown)

    def _take(self, key: str) -> None:
        self.set(round(st.session_state[key], 10))


@dataclass(eq=False)
class Switch(Setting[bool]):
    def parse(self, text: str) -> bool:
        if text.lower() not in ("0", "1", "false", "true"):
            raise ValueError("0 or 1")
        return text.lower() in ("1", "true")

    def in_url(self, value: bool) -> str:
        return str(int(value))

    def toggle(self, **options: Any) -> bool:
        return st.toggle(self.label, self.value, **self._widget(self.value), **options)


@dataclass(eq=False)
class Choice(Setting[str]):
    labels: Mapping[str, str]

    def parse(self, text: str) -> str:
        if text.lower() not in self.labels:
            raise ValueError("one of " + ", ".join(self.labels))
        return text.lower()

    def menu(self, labels: Mapping[str, str] | None = None, **options: Any) -> str:
        """A drop-down list, of all the choices or of those in `labels`."""
        offered = labels or self.labels
        names = list(offered)
        shown = self.value if self.value in offered else names[0]
        options |= self._widget(shown)
        st.selectbox(
            self.label, names, names.index(shown), format_func=offered.__getitem__, **options
        )
        return shown

    def radio(self) -> str:
        names, options = list(self.labels), self._widget(self.value)
        st.radio(self.label, names, names.index(self.value), self.labels.__getitem__, **options)
        return self.value

    def buttons(self, **options: Any) -> str:
        options |= self._widget(self.value) | {"default": self.value, "required": True}
        st.segmented_control(
            self.label, self.labels, format_func=self.labels.__getitem__, **options
        )
        return self.value


@dataclass(eq=False)
class Several(Setting[list[str]]):
    labels: Mapping[str, str]

    def parse(self, text: str) -> list[str]:
        chosen = {name.strip() for name in text.lower().split(",")} - {""}
        if not chosen <= set(self.labels):
            raise ValueError("a comma-separated list from " + ", ".join(self.labels))
        return [name for name in self.labels if name in chosen]

    def in_url(self, value: list[str]) -> str:
        return ",".join(value)

    def pills(self, labels: Mapping[str, str] | None = None) -> list[str]:
        offered = labels or self.labels
        options = self._widget(self.value)
        options.update(default=self.value, selection_mode="multi")
        st.pills(self.label, list(offered), format_func=offered.__getitem__, **options)
        return self.value

    def _take(self, key: str) -> None:
        self.set([name for name in self.labels if name in st.session_state[key]])


def note_interaction() -> None:
    """Say that this run answers a widget. Its URL may lag behind, so it is not read."""
    st.session_state["interacted"] = True


def sync_with_url(page: str) -> list[str]:
    """Read a link that was just opened, then write the settings back. Returns any complaints."""
    state, url = st.session_state, st.query_params.to_dict()
    mine = [setting for setting in list(_ALL.values()) if setting.page in (None, page)]
    arrived = state.get("page") != page
    went_back = not state.pop("interacted", False) and url != state.get("url")
    if arrived or went_back:
        state["complaints"] = []  # They stay until the user changes something.
    complaints = state["complaints"]
    for setting in mine if arrived or went_back else []:
        if setting.name in url or not arrived:
            _values().pop(setting.name, None)
        if setting.name in url:
            try:
                _values()[setting.name] = setting.parse(url[setting.name])
            except ValueError as allowed:
                complaints.append(
                    f"The link says `{setting.name}` = {literal(url[setting.name])}, but that must "
                    f"be {allowed}. The default is used instead."
                )

    written = {s.name: s.in_url(s.value) for s in mine if s.value != s.default}
    if written != url:
        st.query_params.from_dict(written)
    state["page"], state["url"] = page, written
    return complaints


def _values() -> dict[str, Any]:
    return st.session_state.setdefault("settings", {})
