"""What a reader must know to trust a batch's means, for the page, the command and the exports."""

from ...wording import counted
from .copies import Repeats
from .listing import FileMessage
from .summary import Summary

FALSE_SCORE = "may have a false score"
_IS_A_COPY = "shows the same picture as {}, so that picture counts more than once."


def repeats_sentence(repeats: Repeats) -> str:
    pictures = len(set(repeats.values()))
    subject = counted(pictures, "picture counts", "pictures count")
    return f"{subject} {'twice' if len(repeats) == pictures else 'more than once'} in the means."


def repeat_messages(repeats: Repeats) -> list[FileMessage]:
    text = f"It {_IS_A_COPY}"
    return [FileMessage(copy.name, text.format(kept.name)) for copy, kept in repeats.items()]


def caution_sentences(summary: Summary) -> list[str]:
    """A short form for a caption, which stays with a table that is copied elsewhere."""
    sentences = []
    if files := {file for file, _ in summary.faults}:
        sentences.append(f"{counted(len(files), 'file')} {FALSE_SCORE}.")
    if summary.repeats:
        sentences.append(repeats_sentence(summary.repeats))
    return sentences


def caution_lines(summary: Summary) -> list[str]:
    """The full form, which names every file."""
    kinds = {FALSE_SCORE: summary.faults, "could not be scored": summary.failures}
    lines = [
        f"The file {file} {what}. {text}"
        for what, messages in kinds.items()
        for file, text in messages
    ]
    lines += [
        f"The file {copy.name} {_IS_A_COPY.format(kept.name)}"
        for copy, kept in summary.repeats.items()
    ]
    return lines + summary.caveats()
