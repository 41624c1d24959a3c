"""Settings: each is a widget, a URL parameter and a value that follows the user between pages.

The session owns the values. Widgets and the address only show them, and ask for changes.
"""

import math
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import KW_ONLY, dataclass
from typing import Any, Generic, TypeVar

import streamlit as st

from .inputs import widget_key

Value = TypeVar("Value")
ALL: dict[str, "Setting"] = {}
_previews: ContextVar[dict[str, Any]] = ContextVar("previews")


@dataclass(eq=False)
class Setting(Generic[Value]):
    name: str  # in the URL, so it must never change
    label: str
    default: Value
    help: str
    _: KW_ONLY
    page: str | None = None  # the only page whose links carry it
    unused_on: str | None = None  # a page whose links do not carry it

    def __post_init__(self) -> None:
        ALL[self.name] = self

    @property
    def value(self) -> Value:
        return _values_with_previews().get(self.name, self.default)

    def set(self, value: Value) -> None:
        _values()[self.name] = value
        st.session_state["link_warnings"] = []

    def reset(self) -> None:
        self.set(self.default)

    @contextmanager
    def previewed(self, value: Value) -> Iterator[None]:
        """Have another value during the block, without changing what the user has set."""
        token = _previews.set({self.name: value})
        try:
            yield
        finally:
            _previews.reset(token)

    def default_in_link(self, parameters: Mapping[str, str]) -> Value:
        """The value for a link that has these parameters, but not this setting's."""
        return self.default

    def parse(self, text: str) -> Value:
        """The value that a URL means, or a ValueError that says what is allowed."""
        raise NotImplementedError

    def in_url(self, value: Value) -> str:
        return str(value)

    def _widget(self, shown: Any, kind: str = "") -> dict[str, Any]:
        """Arguments that tie a widget to this setting. Several widgets need a `kind` each."""
        key = widget_key(f"setting_{self.name}{kind}", shown, self.set, self.tidied)
        return {"key": key, "help": self.help}

    def tidied(self, raw: Any) -> Any:
        return raw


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

    def slider(self, high: float | None = None, format: str = "%g", **options: Any) -> float:
        st.slider(self.label, **self._range(self.value, high), format=format, **options)
        return self.value

    def box(self, high: float | None = None, shown: float | None = None, **options: Any) -> float:
        """`shown` is the number that applies, if the page chooses it until the user does."""
        limits = self._range(self.value if shown is None else shown, high, "_box")
        st.number_input(self.label, **limits, format="%d" if self.whole else "%g", **options)
        return self.value

    def slider_with_stops(self, stops: Collection[float], unit: str) -> float:
        """A slider whose steps are uneven. A value from a link is added to them."""
        offered = sorted({*map(float, stops), self.value})
        # A slider with other stops is another widget, which must not inherit this one's position.
        options = self._widget(self.value, "" if self.value in stops else f"_{self.value}")
        st.select_slider(self.label, offered, self.value, lambda n: f"{n:g}{unit}", **options)
        return self.value

    def _range(self, value: float, high: float | None, kind: str = "") -> dict[str, Any]:
        number = int if self.whole else float
        top = self.high if high is None else high
        shown = self.tidied(number(min(value, top)))
        limits = {"min_value": self.low, "max_value": top, "step": self.step, "value": shown}
        return {name: number(limit) for name, limit in limits.items()} | self._widget(shown, kind)

    def tidied(self, raw: float) -> float:
        """Without the rounding error that a step in floats leaves."""
        return float(f"{raw:.10g}") if isinstance(raw, float) else raw


@dataclass(eq=False)
class Coordinate(Number):
    """A row or a column. At its default of −1 the page chooses one."""

    def place(self, automatic: int, high: int) -> int:
        return min(automatic if self.value < 0 else int(self.value), high)

    def place_box(self, place: int, high: int) -> None:
        st.number_input(self.label, 0, high, place, **self._widget(place))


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

    def checkbox(self) -> bool:
        return st.checkbox(self.label, self.value, **self._widget(self.value))


@dataclass(eq=False)
class Choice(Setting[str]):
    labels: Mapping[str, str]

    def parse(self, text: str) -> str:
        if text.lower() not in self.labels:
            raise ValueError("one of " + ", ".join(self.labels))
        return text.lower()

    def menu(
        self, labels: Mapping[str, str] | None = None, otherwise: str = "", **options: Any
    ) -> str:
        """A drop-down list, of all the choices or of those in `labels`."""
        offered = labels or self.labels
        names, shown = list(offered), self.among(offered, otherwise)
        options |= self._widget(shown)
        st.selectbox(
            self.label, names, names.index(shown), format_func=offered.__getitem__, **options
        )
        return shown

    def radio(self) -> str:
        names, options = list(self.labels), self._widget(self.value)
        st.radio(self.label, names, names.index(self.value), self.labels.__getitem__, **options)
        return self.value

    def buttons(self, labels: Mapping[str, str] | None = None, **options: Any) -> str:
        offered = labels or self.labels
        shown = self.among(offered)
        options |= self._widget(shown) | {"default": shown, "required": True}
        st.segmented_control(self.label, offered, format_func=offered.__getitem__, **options)
        return shown

    def among(self, offered: Collection[str], otherwise: str = "") -> str:
        """The value if it is on offer here. If not, `otherwise` or the first that is."""
        return self.value if self.value in offered else otherwise or next(iter(offered))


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

    def pills(
        self, labels: Mapping[str, str] | None = None, group: str = "", help: str | None = None
    ) -> list[str]:
        """Pills for all the choices, or for those in `labels`. The others stay as they are."""
        offered = labels or self.labels

        def among(chosen: list[str]) -> list[str]:
            return [name for name in offered if name in chosen]

        def take(chosen: list[str]) -> None:
            wanted = {*self.value} - {*offered} | {*chosen}
            self.set([name for name in self.labels if name in wanted])

        shown = among(self.value)
        st.pills(
            group or self.label,
            list(offered),
            selection_mode="multi",
            default=shown,
            format_func=offered.__getitem__,
            key=widget_key(f"setting_{self.name}{group and '_'}{group}", shown, take, among),
            help=help if group else self.help,
        )
        return self.value


def settings_of(page: str) -> list[Setting]:
    every = list(ALL.values())
    return [each for each in every if each.page in (None, page) and each.unused_on != page]


def values_of(settings: Iterable[Setting]) -> dict[Setting, Any]:
    """Many values at once. Each use of the session is slow, and a run builds many links."""
    chosen = _values_with_previews()
    return {setting: chosen.get(setting.name, setting.default) for setting in settings}


def _values_with_previews() -> dict[str, Any]:
    return _values() | _previews.get({})


def _values() -> dict[str, Any]:
    return st.session_state.setdefault("settings", {})
