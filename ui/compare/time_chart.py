"""The chart of how long each method takes on this image, from repeated runs."""

import math
from functools import partial

import streamlit as st

from interp.metrics import Steps
from interp.scoring.escaping import csv_table

from ..server.timing import Timing, timings
from ..state.methods import ChosenMethod
from ..state.pair_experiment import PairExperiment
from ..text import size_of
from ..widgets.charts import chart
from ..widgets.downloads import download_button
from .naming import download_name, recorded_settings

_LEAST_RUNS = 3
_BAR_HEIGHT, _AXIS_HEIGHT = 38, 90


def show_time_chart(experiment: PairExperiment, methods: list[ChosenMethod]) -> None:
    figure, buttons = st.container(), st.container(horizontal=True)
    measured = _timings(experiment, methods, again=buttons.button("Measure again"))
    with figure:
        _draw(measured)
        st.caption(_caption(experiment, measured))
        if any(timing.is_disturbed for timing in measured.values()):
            st.info(
                "The server was busy with other work, so these times may be too long. Press "
                "**Measure again** when it is quiet."
            )
    with buttons:
        download_button(
            "Times as CSV",
            partial(_csv, experiment.picture.name, recorded_settings(experiment), measured),
            download_name(experiment, "times", extension="csv"),
            key="download_times",
        )


def _timings(
    experiment: PairExperiment, methods: list[ChosenMethod], again: bool
) -> dict[ChosenMethod, Timing]:
    """A user's own measurement takes the place of the one that all share."""
    key = (experiment.key, *methods)

    def jobs() -> dict[ChosenMethod, Steps]:
        return {method: experiment.pair.timing_steps(method.resizer) for method in methods}

    measure = partial(timings, key, jobs, math.inf, least_runs=_LEAST_RUNS)
    if again:
        st.session_state["own_method_times"] = {key: measure(again=True)}
    return st.session_state.get("own_method_times", {}).get(key) or measure()


def _draw(measured: dict[ChosenMethod, Timing]) -> None:
    milliseconds = [1e3 * timing.seconds for timing in measured.values()]
    places = list(range(len(measured)))  # Two methods may have the same title.
    bars = {
        "type": "bar",
        "orientation": "h",
        "x": milliseconds,
        "y": places,
        "marker": {"color": [method.colour for method in measured]},
        "texttemplate": "%{x:.3r} ms",
        "textposition": "outside",
        "cliponaxis": False,
        "hoverinfo": "skip",
    }
    names = {"tickvals": places, "ticktext": [method.title for method in measured]}
    chart(
        "times",
        [bars],
        "Time (ms)",
        "Method",
        height=_BAR_HEIGHT * len(measured) + _AXIS_HEIGHT,
        margin={"l": 10, "r": 64, "t": 10, "b": 10},  # with room for the longest bar's label
        y=names | {"autorange": "reversed", "showgrid": False, "zeroline": False, "title": None},
    )


def _caption(experiment: PairExperiment, measured: dict[ChosenMethod, Timing]) -> str:
    runs = [timing.runs for timing in measured.values()]
    count = str(runs[0]) if min(runs) == max(runs) else f"{min(runs)} to {max(runs)}"
    pair = experiment.pair
    return (
        f"The time to resize {size_of(pair.small.shape)} to {size_of(pair.shape)} with this app's "
        f"NumPy code, on its server. Each is the shortest time from {count} rounds, in which the "
        "methods take turns."
    )


def _csv(image_name: str, settings: dict[str, str], measured: dict[ChosenMethod, Timing]) -> bytes:
    header = ["image", "method", "seconds", "rounds", "disturbed", *settings]
    rows = (
        [
            image_name,
            str(method.resizer),
            timing.seconds,
            timing.runs,
            "yes" if timing.is_disturbed else "no",
            *settings.values(),
        ]
        for method, timing in measured.items()
    )
    return csv_table([header, *rows]).encode("utf-8-sig")
