"""Saving the comparison sheet, and reading the text on it."""

from .driving import download

_RECORD_WRITING = """() => {
    const { prototype } = CanvasRenderingContext2D, { fillText } = prototype;
    window.written = [];
    prototype.fillText = function (...args) {
        written.push(args[0]);
        fillText.apply(this, args);
    };
}"""


def saved_sheet(page):
    """The file's name, its bytes, and each piece of text that was drawn on it."""
    page.evaluate(_RECORD_WRITING)
    return *download(page, "Comparison sheet"), page.evaluate("written")
