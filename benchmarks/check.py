"""`python -m interp check` on a made-up class's results of the test image: its memory and time.

Run as `python -m benchmarks.check`, on Linux or macOS. Each run is a process, start-up included.
"""

import csv
import os
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path

from .timing import machine, print_header, print_row

ROOT = Path(__file__).parent.parent
STUDENTS = (3, 30)  # with six results each


def write_export(folder: Path, students: int) -> None:
    from interp.diagnosis.sources import noise_image
    from interp.files.writing import png_bytes

    from .hand_ins import results

    (folder / "source.png").write_bytes(png_bytes(noise_image()))
    with zipfile.ZipFile(folder / "export.zip", "w") as archive:
        for name, content in results(noise_image(), students):
            archive.writestr(name, content)


def measure(folder: Path) -> list[str | int]:
    """The peak memory is that of the largest process: the command's own, or a worker's."""
    files = folder / "source.png", folder / "export.zip", "--excel", folder / "marks.csv"
    start = time.perf_counter()
    with subprocess.Popen(
        [sys.executable, "-m", "interp", "check", *files], cwd=ROOT, stdout=subprocess.DEVNULL
    ) as process:
        _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    assert status == 0
    rows = list(csv.DictReader((folder / "marks.csv").read_text("utf-8-sig").splitlines()))
    peak = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024)
    figures = (f"{each:.0f}" for each in (peak, seconds, usage.ru_utime + usage.ru_stime))
    return [len(rows), sum(bool(row["mistakes"]) for row in rows), *figures]


def main() -> None:
    print(machine())
    print_header("results", "with mistakes", "peak memory of a process (MB)", "seconds", "CPU (s)")
    for students in STUDENTS:
        with tempfile.TemporaryDirectory() as folder:
            # This process must stay small: on Linux, a child's peak memory starts at its parent's.
            writing = [sys.executable, "-m", __spec__.name, folder, str(students)]
            subprocess.run(writing, cwd=ROOT, check=True)
            print_row(*measure(Path(folder)))


if __name__ == "__main__":
    if sys.argv[1:]:
        write_export(Path(sys.argv[1]), int(sys.argv[2]))
    else:
        main()
