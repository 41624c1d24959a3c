"""The comparison sheet. The browser knows the view and has the fonts, so it draws the sheet.

It says which pixels it needs. They are sent for as long as it keeps asking, so none can be lost.
"""

from ..server.fragments import fragment
from ..server.queues import DOWNLOADS
from ..state.entries import Entry
from ..state.panes import Pane
from ..widgets.bridge import component, component_state
from ..widgets.viewer.regions import asked_region
from ..widgets.viewer.tiles import MOST_WINDOW_BYTES, described, fitted, tile
from .figure import VIEWER
from .messages import Sheet, SheetAnswer, SheetMessage, SheetPane, SheetRequest
from .naming import download_name, recorded_settings
from .scores import COLUMNS
from .stage import Stage

_CAPTIONS = {
    "psnr_db": "PSNR {} dB",
    "mse": "MSE {}",
    "ssim": "SSIM {}",
    "detail": "detail {}%",
    "aliasing": "aliasing {}%",
}


@fragment
def sheet_button(stage: Stage) -> None:
    asked = component_state("sheet", "asked")
    message = SheetMessage(viewer=VIEWER, answer=asked and _answer(stage, asked))
    component(
        "sheet",
        "compare/sheet.js",
        message,
        states=("asked",),
        html="compare/sheet.html",
        css="compare/sheet.css",
    )


def _answer(stage: Stage, asked: SheetRequest) -> SheetAnswer:
    sheet = _sheet(stage, asked)
    if isinstance(sheet, str):
        return {"at": asked["at"], "sheet": None, "problem": sheet}
    return {"at": asked["at"], "sheet": sheet, "problem": ""}


def _sheet(stage: Stage, asked: SheetRequest) -> Sheet | str:
    """The sheet, or the reason why there is none."""
    experiment, source = stage.experiment, stage.experiment.source_pane()
    pictures = stage.pictures | ({"source": source} if source else {})
    names = {pane.id: name for name, pane in (*pictures.items(), *stage.heatmaps.items())}
    if not asked["panes"] or not {*asked["panes"]} <= {*names}:
        return "The pictures were still changing. Try again."
    shown = [names[each] for each in asked["panes"]]
    panes = [*map(pictures.get, shown), *map(stage.heatmaps.get, shown)]
    present = [pane for pane in panes if pane]
    region = asked_region(asked, present[0].image.shape)
    if not (region := region and fitted(region, present, MOST_WINDOW_BYTES)):
        return "That is too much for one sheet. Zoom in, or show fewer methods."

    def sent(pane: Pane) -> SheetPane:
        return {"pane": described(pane, []), "tile": tile(pane, region)}

    entries = {entry.name: entry for entry in stage.entries}
    scores = [_scores(entries[name]) if name in entries else "" for name in shown]
    with DOWNLOADS.turn(region.width * region.height, "Drawing the sheet…"):
        tiles = [sent(pane) if pane else None for pane in panes]
    facts = [f"{name}: {value}" for name, value in recorded_settings(experiment).items() if value]
    if experiment.reference is not None:
        facts.append(f"scores: for {experiment.scored_area}")
    return {
        "name": download_name(experiment, "comparison", extension="png"),
        "title": f"{experiment.picture.name}: {experiment.summary}",
        "facts": facts,
        "base": stage.pictures[stage.base].label,
        "scores": scores,
        "pictures": [pane for pane in tiles[: len(shown)] if pane],
        "heatmaps": tiles[len(shown) :],
    }


def _scores(entry: Entry) -> str:
    values = {name: entry.score(name) for name in _CAPTIONS}
    return "   ".join(
        _CAPTIONS[name].format(*COLUMNS[name].written([value]))
        for name, value in values.items()
        if value is not None
    )
