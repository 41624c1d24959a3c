"""The comparison sheet. The browser knows the view and has the fonts, so it draws the sheet.

It says which pixels it needs. They are sent for as long as it keeps asking, so none can be lost.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from ..server.fragments import fragment
from ..server.queues import turn
from ..state.entries import Entry
from ..state.panes import Pane
from ..widgets.bridge import component, component_state
from ..widgets.viewer.messages import LabelMessage
from ..widgets.viewer.regions import asked_region
from ..widgets.viewer.tiles import MOST_WINDOW_BYTES, described, fitted, tile
from .figure import VIEWER
from .messages import Sheet, SheetAnswer, SheetMessage, SheetPane, SheetRequest
from .naming import download_name, recorded_settings
from .scores import COLUMNS
from .spectrum import spectrum_figure, spectrum_scores
from .stage import Stage

_CAPTIONS = {
    "psnr_db": "PSNR {} dB",
    "mse": "MSE {}",
    "ssim": "SSIM {}",
    "detail": "detail {}%",
    "aliasing": "aliasing {}%",
}


@dataclass(frozen=True)
class _Column:
    picture: Pane
    heatmap: Pane | None = None
    scores: Callable[[], str] = str  # They are computed only for the columns that are shown.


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
    experiment = stage.experiment
    columns, notes = _spectra(stage) if stage.show == "spectrum" else (_pictures(stage), [])
    if not asked["panes"] or not {*asked["panes"]} <= {*columns}:
        return "The pictures were still changing. Try again."
    shown = [columns[each] for each in asked["panes"]]
    panes = [pane for each in shown for pane in (each.picture, each.heatmap) if pane]
    region = asked_region(asked, panes[0].image.shape)
    if not (region := region and fitted(region, panes, MOST_WINDOW_BYTES)):
        return "That is too much for one sheet. Zoom in, or show fewer methods."

    def sent(pane: Pane) -> SheetPane:
        return {"pane": described(pane, []), "tile": tile(pane, region)}

    scores = ["" if stage.hides_scores else each.scores() for each in shown]
    with turn(region.width * region.height, "Drawing the sheet…"):
        pictures = [sent(each.picture) for each in shown]
        heatmaps = [sent(each.heatmap) if each.heatmap else None for each in shown]
    facts = [f"{name}: {value}" for name, value in recorded_settings(experiment).items() if value]
    if experiment.reference is not None and not notes and any(scores):
        facts.append(f"scores: for {experiment.scored_area}")
    subject = "spectrum" if stage.show == "spectrum" else "comparison"
    return {
        "name": download_name(experiment, subject, extension="png"),
        "title": f"{experiment.picture.name}: {experiment.summary}",
        "facts": facts,
        "notes": notes,
        "base": stage.pictures[stage.base].label,
        "scores": scores,
        "pictures": pictures,
        "heatmaps": heatmaps,
    }


def _pictures(stage: Stage) -> dict[str, _Column]:
    """By the id of each pane that the viewer may show for them."""
    entries, source = {entry.name: entry for entry in stage.entries}, stage.experiment.source_pane()
    columns = {source.id: _Column(source)} if source else {}
    for name, picture in stage.pictures.items():
        heatmap = stage.heatmaps.get(name)
        scores = partial(_scores, entries[name]) if name in entries else str
        column = _Column(picture, heatmap, scores)
        columns |= {pane.id: column for pane in (picture, heatmap) if pane}
    return columns


def _spectra(stage: Stage) -> tuple[dict[str, _Column], list[str]]:
    """The columns by their pane's id, and the sentences that explain them."""
    figure, scores = spectrum_figure(stage), spectrum_scores(stage)
    columns = {
        pane.id: _Column(pane, scores=partial(_label, scores["panes"].get(pane.id)))
        for pane in figure.panes
    }
    conclusion = "".join(scores["verdict"])
    notes = [f"{figure.headline} {conclusion}", figure.explanation, figure.about_curves]
    return columns, [note for note in notes if note]


def _label(label: LabelMessage | None) -> str:
    return (
        f"{label.get('metric', '')} {label['caption']}   {label.get('detail', '')}".strip()
        if label
        else ""
    )


def _scores(entry: Entry) -> str:
    values = {name: entry.score(name) for name in _CAPTIONS}
    return "   ".join(
        _CAPTIONS[name].format(*COLUMNS[name].written([value]))
        for name, value in values.items()
        if value is not None
    )
