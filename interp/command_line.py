"""The commands of `python -m interp`."""

import argparse
import io
import sys
from collections.abc import Sequence

from . import __version__
from .marking import command as check_command
from .scoring.batch import arguments as score_arguments
from .scoring.batch import command as score_command


def main(words: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # A name need not fit the code page.
    parser = argparse.ArgumentParser(prog="python -m interp", description="Image interpolation.")
    parser.add_argument("--version", action="version", version=f"interp {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)

    def add_command(name: str, summary: str) -> argparse.ArgumentParser:
        return commands.add_parser(
            name,
            help=summary,
            formatter_class=argparse.RawDescriptionHelpFormatter,
            prog=f"python -m interp {name}",
            allow_abbrev=False,
        )

    score = add_command("score", "score methods, or your own results, on many images")
    score_arguments.add_arguments(score)
    check_command.add_arguments(add_command("check", "name the mistakes in many resizers' results"))
    arguments = parser.parse_args(words)
    if arguments.command == "check":
        return check_command.run(arguments)
    score_arguments.complete(arguments, score)
    return score_command.run(arguments)
