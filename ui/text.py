"""Writing numbers and sizes, and keeping users' text as text."""

import math
import re


def literal(text: str, longest: int = 60) -> str:
    """Markdown that shows `text` as it is. Only a code span also stops links and :emoji:."""
    text = " ".join(text.split()) or "(empty)"
    text = text if len(text) <= longest else text[: longest - 1] + "…"
    fence = "`" * (max(map(len, re.findall("`+", text)), default=0) + 1)
    return f"{fence} {text} {fence}"


def file_name(*parts: str, extension: str) -> str:
    """A download name that every file system accepts."""
    words = (re.sub(r"[^\w.=-]+", "_", part).strip("._=-")[:60] for part in parts)
    kept = [word.encode()[:80].decode(errors="ignore") for word in words if word]
    return "_".join(kept).encode()[:230].decode(errors="ignore") + "." + extension


def number(value: float, style: str = "g") -> str:
    if not math.isfinite(value):
        return "–" if math.isnan(value) else "−∞" if value < 0 else "∞"
    text = format(value, style)
    return (text.lstrip("-") if float(text) == 0 else text).replace("-", "−")


def common_style(values: list[float]) -> str:
    """One format for a column, in which its smallest number still has three digits."""
    sizes = [abs(value) for value in values if value and math.isfinite(value)] or [1]
    if min(sizes) < 1e-4 or max(sizes) >= 1e12:
        return ".2e"
    return f".{max(2, 2 - math.floor(math.log10(min(sizes))))}f"


def four_digits(value: float) -> str:
    """At least four significant digits. Only tiny or vast values, from floats, get an exponent."""
    return number(value, ".0f" if 999.95 <= abs(value) < 1e12 else "#.4g")


def in_decibels(value: float) -> str:
    return f"{number(value, '.2f')} dB"


def size_of(shape: tuple[int, ...]) -> str:
    return f"{shape[1]}×{shape[0]}"
