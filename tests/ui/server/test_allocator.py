import os
import platform
import subprocess
import sys

import pytest

from tests.ui.running import ROOT

# Six threads allocate at the same time, and then glibc lists its heaps.
THREADS = """
import ctypes, threading
together = threading.Barrier(6)
threads = [threading.Thread(target=lambda: (bytes(9999), together.wait())) for _ in range(6)]
for thread in threads: thread.start()
for thread in threads: thread.join()
ctypes.CDLL(None).malloc_stats()
"""


@pytest.mark.skipif(platform.libc_ver()[0] != "glibc", reason="Only glibc has a heap per thread")
@pytest.mark.parametrize(
    ("start", "operators", "heaps"),
    [("", {}, 7), ("import ui", {}, 1), ("import ui", {"MALLOC_ARENA_MAX": "3"}, 3)],
)
def test_threads_share_one_heap_unless_the_operator_says_otherwise(start, operators, heaps):
    environment = {k: v for k, v in os.environ.items() if k != "MALLOC_ARENA_MAX"} | operators
    command = [sys.executable, "-c", start + THREADS]
    run = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, check=True)
    assert run.stderr.count(b"Arena ") == heaps
