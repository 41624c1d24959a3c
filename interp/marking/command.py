"""`python -m interp check`."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from functools import partial
from pathlib import Path

from ..files import ImageError, read_image
from ..scoring.batch import terminal
from ..scoring.batch.arguments import PATH_HELP, expanded, file_to_write
from ..scoring.batch.listing import FileMessage, ImageFile, list_paths
from ..wording import counted
from . import tables
from .hand_ins import files_of, owners_of, owners_without_images
from .marks import Image, Mark, diagnosed, scored
from .processes import mark_all

_ABOUT = """\
Work out which resizer made each result from the source, name its likely
mistakes, and count how many made each mistake."""
_EXAMPLES = """\
examples:
  a learning platform's export, with a report to hand back for each result:
    python -m interp check resizer_test.png export.zip --reports reports

  enlargements of small.png, also scored against the image that it came from:
    python -m interp check small.png results --truth large.png --csv marks.csv

exit status:
  0 all files were checked, whatever their mistakes, 1 a file failed,
  2 bad arguments, 130 interrupted"""


def add_arguments(check: ArgumentParser) -> None:
    check.usage = "%(prog)s SOURCE RESULT... [options]"
    check.description, check.epilog = _ABOUT, _EXAMPLES
    add = check.add_argument
    add("source", metavar="SOURCE", type=Path, help="the image that went into the resizers")
    add("results", metavar="RESULT", type=Path, nargs="+", help=PATH_HELP)
    add("--truth", metavar="FILE", type=Path, help="the true image, which adds MSE and PSNR")
    add = check.add_argument_group("what to write").add_argument
    add("--csv", metavar="FILE", type=file_to_write, help="a row for each file, in UTF-8")
    add(
        "--excel",
        metavar="FILE",
        type=file_to_write,
        help="the same CSV with a byte order mark, which Excel needs to show accents",
    )
    add("--reports", metavar="FOLDER", type=_folder_to_write, help="each report as a text file")


def run(arguments: Namespace) -> int:
    source = _read(arguments.source, "source")
    truth = arguments.truth and _read(arguments.truth, "true image")
    if not source or (arguments.truth and not truth):
        return terminal.FILE_FAILED
    listing = list_paths(expanded(arguments.results), inner_zips=True)
    files = files_of(listing)
    marks = _marks(files, source, truth)
    is_interrupted = len(marks) < len(files)
    terminal.say_grouped(
        "skipped", [FileMessage(each, "Not an image.") for each in listing.skipped]
    )
    for owner in owners_without_images(listing):
        terminal.say(f"warning: {owner}: It has no image, and so no row.")
    unwritten = _write_all(marks, arguments) if marks else []
    if failed := len(unwritten) + sum(not mark.is_checked for mark in marks.values()):
        terminal.say(f"{counted(failed, 'file')} failed.")
    if is_interrupted:
        return terminal.INTERRUPTED
    return terminal.FILE_FAILED if failed else terminal.OK


def _read(path: Path, role: str) -> Image | None:
    try:
        return read_image(path)
    except ImageError as error:
        terminal.say(f"error: The {role} {path} was not read. {error}")
        return None


def _marks(files: list[ImageFile], source: Image, truth: Image | None) -> dict[ImageFile, Mark]:
    """In the order of the files. Some are missing if the user interrupted."""
    done: dict[ImageFile, Mark] = {}
    try:
        for file, mark in mark_all(files, partial(_mark, source, truth)):
            terminal.show_progress(len(done), len(files), file.name)
            done[file] = mark
    except KeyboardInterrupt:
        terminal.say(f"Stopped after {len(done):,} of {counted(len(files), 'file')}.")
    finally:
        terminal.clear_progress()
    return {file: done[file] for file in files if file in done}


def _mark(source: Image, truth: Image | None, content: Path | bytes) -> Mark:
    try:
        result = read_image(content)
        mark = diagnosed(source, result)
        return scored(mark, source, result, truth) if truth else mark
    except Exception as error:  # Whatever goes wrong with one file, the others are still checked.
        return Mark.failed(error)


def _write_all(marks: tables.Marks, arguments: Namespace) -> list[FileMessage]:
    """The files come first, in case nobody is reading the output any more. Returns any failures."""
    failures: list[FileMessage] = []
    terminal.write_csv(tables.as_csv(marks), arguments.csv, arguments.excel, failures)
    if arguments.reports:
        for name, content in tables.report_files(marks):
            terminal.write_file(arguments.reports / name, content, failures)
    owners = owners_of([file.name for file in marks])
    print(tables.as_text(marks, owners, with_scores=bool(arguments.truth)), end="", flush=True)
    return failures


def _folder_to_write(text: str) -> Path:
    if Path(text).is_file():
        raise ArgumentTypeError(f"{text!r} is a file")
    return Path(text)
