"""`python -m interp score`."""

from argparse import Namespace

from .arguments import baseline_label
from .code_pages import decode_names
from .copies import find_copies
from .exports import as_csv, as_latex, as_markdown, as_text, document
from .jobs import Job, Outcome, plan
from .listing import FileMessage, ImageFile, list_paths
from .matching import match_results
from .names import unique_stems
from .summary import Summary
from .tables import NOT_AS_PUBLISHED, counted, report
from .terminal import (
    BAD_ARGUMENTS,
    FILE_FAILED,
    INTERRUPTED,
    OK,
    clear_progress,
    say,
    say_each,
    say_grouped,
    show_progress,
    write_csv,
    write_file,
)
from .worker import Worker


def run(arguments: Namespace) -> int:
    elsewhere = [*arguments.results, *filter(None, [arguments.save_small])]
    originals, results = list_paths(arguments.paths, but=elsewhere), list_paths(arguments.results)
    originals.files, results.files = decode_names(originals.files, results.files)
    try:
        scored = _without_small_copies(originals.files, arguments)
    except KeyboardInterrupt:
        say("Stopped before any image was scored.")
        return INTERRUPTED
    matches, unmatched = match_results(results.files, scored, arguments.scale)
    images = plan(scored, arguments.scale, arguments.methods, matches)

    labels = list(dict.fromkeys(job.label for jobs in images for job in jobs))
    baseline = baseline_label(arguments.baseline, labels)
    if baseline and labels and baseline not in labels:
        say(f"error: --baseline must be one of: {', '.join(labels)}")
        return BAD_ARGUMENTS
    failures = originals.failures + results.failures
    if results.files and not matches:
        failures.append(FileMessage("--results", "None of the files matches an original."))
    say_each("unmatched", unmatched)
    say_each("failed", failures)

    done: list[tuple[Job, Outcome]] = []
    interrupted = _score(images, arguments, done, failures)
    summary = Summary(done, arguments.setup)
    skipped = [FileMessage(name, "Not an image.") for name in originals.skipped + results.skipped]
    say_grouped("skipped", skipped)
    say_grouped("note", summary.notes + summary.left_out())
    say_grouped("warning", summary.faults)
    for caveat in summary.caveats():
        say(f"warning: {caveat}")
    if rounding_caveat := summary.rounding_caveat():
        say(f"note: {rounding_caveat}")
    if not summary.rows:
        say("error: Nothing was scored.")
        return INTERRUPTED if interrupted else FILE_FAILED

    if arguments.protocol != "paper":
        say(f"note: {NOT_AS_PUBLISHED} For those, give --protocol paper.")
    _write_all(summary, summary.usual_baseline(baseline), arguments, failures)
    if failed := {failure.file for failure in failures + summary.failures}:
        say(f"{counted(len(failed), 'file')} failed.")
    return INTERRUPTED if interrupted else FILE_FAILED if failed else OK


def _without_small_copies(originals: list[ImageFile], arguments: Namespace) -> list[ImageFile]:
    if arguments.include_small:
        return originals
    copies = find_copies(originals, Worker(arguments.setup).fingerprint)
    reason = "Small copies of other images are not scored. To score them, give --include-small."
    say_grouped("left out", [FileMessage(file.name, reason) for file in copies.small])
    say_grouped("warning", copies.repeats)
    return copies.others


def _score(
    images: list[list[Job]],
    arguments: Namespace,
    done: list[tuple[Job, Outcome]],
    failures: list[FileMessage],
) -> bool:
    """Add to `done`, a whole image at a time. Returns whether the user interrupted."""
    worker, stems = Worker(arguments.setup), unique_stems([jobs[0].original for jobs in images])
    try:
        for place, jobs in enumerate(images):
            show_progress(place, len(images), jobs[0].original.name)
            worker.do(jobs)
            done += (outcomes := [(job, worker.outcomes[job]) for job in jobs])
            say_each("failed", Summary(outcomes, arguments.setup).failures)
            if arguments.save_small:
                original = jobs[0].original
                for name, content in worker.small_files(original, stems[original], arguments.scale):
                    write_file(arguments.save_small / name, content, failures)
    except KeyboardInterrupt:
        finished = len({job.original for job, _ in done})
        say(f"Stopped after {finished:,} of {counted(len(images), 'image')}.")
        return True
    finally:
        clear_progress()
    return False


def _write_all(
    summary: Summary, baseline: str, arguments: Namespace, failures: list[FileMessage]
) -> None:
    """The files come first, in case nobody is reading the output any more."""
    write_csv(as_csv(summary), arguments.csv, arguments.excel, failures)
    for path, written in ((arguments.markdown, as_markdown), (arguments.latex, as_latex)):
        if path:
            write_file(path, document(summary, baseline, written).encode(), failures)
    print("\n".join(map(as_text, report(summary, baseline, with_images=False))), end="", flush=True)
