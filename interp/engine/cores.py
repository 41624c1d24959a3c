"""How many cores this process may use. A container sees all of its host's, but gets only some."""

import math
import os
from collections.abc import Iterator
from pathlib import Path, PurePosixPath


def usable_cores(root: Path = Path("/")) -> int:
    seen = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    quotas = group_limits("cpu", ["cpu.cfs_quota_us", "cpu.cfs_period_us"], root)
    return min([seen or 1, *(math.ceil(quota / period) for quota, period in quotas)])


def group_limits(controller: str, files_in_version_1: list[str], root: Path) -> Iterator[list[int]]:
    """The numbers that limit a resource, for each Linux control group that we are in or under."""
    for line in _text(root / "proc/self/cgroup").splitlines():
        _, controllers, group = line.split(":", 2)
        if not controllers:  # cgroup version 2
            mount, names = "sys/fs/cgroup", [f"{controller}.max"]
        elif controller in controllers.split(","):
            mount, names = f"sys/fs/cgroup/{controller}", files_in_version_1
        else:
            continue
        own = PurePosixPath(group.lstrip("/"))
        for folder in (own, *own.parents):
            words = " ".join(_text(root / mount / folder / name) for name in names).split()
            # No limit is "max" or "-1".
            if len(words) == len(files_in_version_1) and all(map(str.isdigit, words)):
                yield [int(word) for word in words]


def _text(path: Path) -> str:
    try:
        return path.read_text(errors="replace")
    except OSError:
        return ""
