"""`python -m interp score`."""

from argparse import Namespace

from ...wording import counted
from .arguments import baseline_label
from .cautions import repeat_messages, repeats_sentence
from .code_pages import decode_names
from .copies import Copies, Repeats, find_copies
from .exports import as_csv, as_text, latex_document, markdown_document
from .jobs import Job, Outcome, plan
from .listing import FileMessage, ImageFile, list_paths
from .matching import match_results
from .names import unique_stems
from .summary import Summary
from .tables import NOT_AS_PUBLISHED, report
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

_MOST_REPEATS_NAMED = 3  # The exports name them all.


def run(arguments: Namespace) -> int:
    elsewhere = [*arguments.results, *filter(None, [arguments.save_small])]
    originals, results = list_paths(arguments.paths, but=elsewhere), list_paths(arguments.results)
    originals.files, results.files = decode_names(originals.files, results.files)
    worker = Worker(arguments.setup)
    try:
        scored = _without_copies(originals.files, worker, arguments)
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
    interrupted = _score(images, worker, arguments, done, failures)
    summary = Summary(done, arguments.setup, worker.fingerprints)
    skipped = [FileMessage(name, "Not an image.") for name in originals.skipped + results.skipped]
    say_grouped("skipped", skipped)
    say_grouped("note", summary.notes + summary.left_out())
    say_grouped("warning", summary.faults)
    _warn_of_repeats(summary.repeats)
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


def _without_copies(
    originals: list[ImageFile], worker: Worker, arguments: Namespace
) -> list[ImageFile]:
    read = worker.fingerprint
    copies = Copies([], originals) if arguments.include_small else find_copies(originals, read)
    if arguments.leave_out_copies:
        copies = copies.without_repeats(read)
    reason = "Small copies of other images are not scored. To score them, give --include-small."
    say_grouped("left out", [FileMessage(file.name, reason) for file in copies.small])
    reason = "Another file shows the same picture."
    say_grouped("left out", [FileMessage(file.name, reason) for file in copies.repeats])
    return copies.others


def _warn_of_repeats(repeats: Repeats) -> None:
    if repeats:
        say_each("warning", repeat_messages(repeats)[:_MOST_REPEATS_NAMED])
        say(f"warning: {repeats_sentence(repeats)} To count each once, give --leave-out-copies.")


def _score(
    images: list[list[Job]],
    worker: Worker,
    arguments: Namespace,
    done: list[tuple[Job, Outcome]],
    failures: list[FileMessage],
) -> bool:
    """Add to `done`, a whole image at a time. Returns whether the user interrupted."""
    stems = unique_stems([jobs[0].original for jobs in images])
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
        say(f"Stopped after {Summary(done, arguments.setup).progress(len(images))}.")
        return True
    finally:
        clear_progress()
    return False


def _write_all(
    summary: Summary, baseline: str, arguments: Namespace, failures: list[FileMessage]
) -> None:
    """The files come first, in case nobody is reading the output any more."""
    write_csv(as_csv(summary), arguments.csv, arguments.excel, failures)
    documents = (arguments.markdown, markdown_document), (arguments.latex, latex_document)
    for path, document in documents:
        if path:
            write_file(path, document(summary, baseline).encode(), failures)
    print("\n".join(map(as_text, report(summary, baseline, with_images=False))), end="", flush=True)
