"""The command line: `python -m interp score`."""

import sys

from .scoring.batch.command import main

if __name__ == "__main__":
    sys.exit(main())
