"""A made-up class: thirty students' resizers, right and wrong, each run with three methods."""

import io
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from PIL import Image

from interp.diagnosis.sources import NOISE_RESULT

METHODS = ("nearest", "bilinear", "bicubic")
_GRIDS = {
    "centres": lambda i, n, m: (i + 0.5) * n / m - 0.5,
    "origin": lambda i, n, m: i * n / m,
    "corners": lambda i, n, m: i * (n - 1) / (m - 1),
    "shifted": lambda i, n, m: (i + 0.5) * n / m,
    "short step": lambda i, n, m: i * (n - 1) / m,
}


@dataclass(frozen=True)
class Student:
    """The choices in one student's code. It shares no arithmetic with `interp`."""

    grid: str = "centres"
    a: float = -0.5
    slip: str = ""

    def file(self, source: np.ndarray, shape: tuple[int, int], method: str) -> bytes:
        shape = shape[::-1] if self.slip == "sides" else shape
        down, across = (
            self._matrix(n, m, method) for n, m in zip(source.shape, shape, strict=False)
        )
        values = np.einsum("ij,jkc,lk->ilc", down, source.astype(float), across, optimize=True)
        if self.slip == "sharpens":
            values += 0.5 * (
                values - np.roll(values, 1, axis=0) / 2 - np.roll(values, 1, axis=1) / 2
            )
        values = np.floor(values + (0 if self.slip == "truncates" else 0.5))
        pixels = (values % 256 if self.slip == "wraps" else values.clip(0, 255)).astype(np.uint8)
        image = Image.fromarray(pixels[..., ::-1] if self.slip == "BGR" else pixels)
        image.save(file := io.BytesIO(), "JPEG" if self.slip == "JPEG" else "PNG")
        return file.getvalue()

    def _matrix(self, n: int, m: int, method: str) -> np.ndarray:
        x = _GRIDS[self.grid](np.arange(m), n, m)[:, None]
        neighbours = np.floor(x).astype(int) + np.arange(-1, 3)
        s, a = np.abs(x - neighbours), self.a
        weights = {
            "nearest": 1.0 * (neighbours == np.floor(x + 0.5)),
            "bilinear": (1 - s).clip(0),
            "bicubic": np.where(
                s < 1, (a + 2) * s**3 - (a + 3) * s**2 + 1, a * (s - 1) * (s - 2) ** 2
            ),
        }[method]
        if self.slip == "zeros":
            weights = np.where((neighbours >= 0) & (neighbours < n), weights, 0)
        matrix = np.zeros((m, n))
        np.add.at(matrix, (np.arange(m)[:, None], neighbours.clip(0, n - 1)), weights)
        return matrix


# One in five is right. Nothing explains the first two, so they take the most time and memory. They
# come first so that a class of any size has them.
_KINDS = [
    Student(slip="JPEG"),
    Student(slip="sharpens"),
    Student(),
    Student("origin", slip="truncates"),
    Student("corners", -0.75, "wraps"),
    Student("shifted"),
    Student(slip="BGR"),
    Student("origin", -1),
    Student("origin", slip="zeros"),
    Student("short step", slip="truncates"),
    Student(slip="sides"),
    Student(slip="truncates"),
    Student("corners", -0.75),
    Student("origin", 0.5, "wraps"),
    Student("shifted", slip="zeros"),
]


def results(source: np.ndarray, students: int) -> Iterator[tuple[str, bytes]]:
    """Six results for each student, in a folder each. The second fifteen use other grids."""
    for number in range(students):
        student = _KINDS[number % len(_KINDS)]
        if number >= len(_KINDS):
            student = replace(student, grid="corners" if student.grid == "origin" else "origin")
        for method in METHODS:
            for name, shape in (("large", NOISE_RESULT), ("small", (50, 68))):
                yield (
                    f"student_{number + 1}/{method}_{name}.png",
                    student.file(source, shape, method),
                )
