"""Which tools resize in just this way?"""

from dataclasses import dataclass

from ...kernels import Cubic, Hamming, Lanczos, Linear, Mitchell, Nearest, Spline
from ..measuring import shapes
from ..measuring.inseparable import Radial
from ..measuring.models import Model
from ..measuring.rules import CENTRES, CORNERS, HALF_BACK, ORIGIN, Rule, Steps
from ..measuring.separable import Separable

_ROBIDOUX = 0.378, 0.311  # Mitchell's b and c


@dataclass(frozen=True)
class Tool:
    words: str
    is_alone: bool = True  # no other well-known tool is known to do the same


def tool_of(model: Model, rivals: list[Rule]) -> Tool | None:
    """A rule that this pair cannot tell from the model's is only a possibility."""
    if isinstance(model, Radial):
        b, c = model.rule.numbers.get("b", 0), model.rule.numbers.get("c", 0)
        is_robidoux = abs(b - _ROBIDOUX[0]) + abs(c - _ROBIDOUX[1]) < 0.05
        return Tool("ImageMagick's -distort Resize", is_robidoux)
    if not isinstance(model, Separable) or model.stray_share > 0.3 or not model.axes_agree:
        return None
    if model.misses_the_size:
        return None
    tools = [_tool(model, rule) for rule in (model.rule, *rivals)]
    names = dict.fromkeys(tool.words for tool in tools if tool)
    return tools[0] if not rivals else Tool("; ".join(names), False) if names else None


def _tool(model: Separable, rule: Rule) -> Tool | None:
    if rule.missing or rule.shift or rule.width != 1:
        return None
    if rule.grid == HALF_BACK and not model.pair.shrinks and rule.kernel in (Cubic(), Linear()):
        is_rounded = model.storing.rounding != "truncate" and _has_edge(model, "edge")
        return Tool("libvips", rule.position_steps == Steps(64)) if is_rounded else None
    if rule.grid == CORNERS:
        return _on_corners(model, rule)
    if rule.kernel == shapes.Binomial() and rule.grid == ORIGIN:
        return Tool("OpenCV's pyrDown" if model.pair.shrinks else "OpenCV's pyrUp")
    return _on_centres(model, rule) if rule.grid == CENTRES else None


def _on_corners(model: Separable, rule: Rule) -> Tool | None:
    if rule.antialias or model.storing.rounding == "truncate":
        return None
    # Rounding error can put its last position just outside the image, which then counts as black.
    ends_black = any(list(axis.sides[1].strays) == [len(axis.band) - 1] for axis in model.axes)
    if rule.kernel == Spline():
        return Tool("SciPy's zoom")
    if isinstance(rule.kernel, shapes.QuadraticSpline):
        return Tool(f"SciPy's zoom with order={rule.kernel.degree}")
    if rule.kernel == Nearest() and rule.ties != "even":
        return Tool("SciPy's zoom with order=0", ends_black)
    if rule.kernel == Linear() and (ends_black or _has_edge(model, "edge")):
        return Tool("SciPy's zoom with order=1; PyTorch with align_corners=True", False)
    return None


def _on_centres(model: Separable, rule: Rule) -> Tool | None:
    kernel, storing, shrinks = rule.kernel, model.storing, model.pair.shrinks
    filters = rule.antialias or not shrinks
    truncates = storing.rounding == "truncate"
    if kernel == Linear() and rule.position_steps == Steps(16, floored=True):
        return Tool("a browser's canvas (Chromium's drawImage)")
    if rule.antialias and any(
        each.weight_steps == Steps(64, keeps_sum=True) for each in model.rules
    ):
        return Tool("libvips")
    if filters and not rule.factor and not rule.has_jumps and _has_edge(model, "renormalize"):
        if truncates and (rule.antialias or not _has_edge(model, "edge") or kernel == Mitchell()):
            return Tool("ImageMagick's -resize")
        if kernel == Mitchell() and not shrinks:
            return Tool("ImageMagick's -resize", False)
    if truncates:
        return None
    if kernel == Cubic(-0.6) and filters:
        return Tool("ffmpeg's scale filter")
    if kernel == Hamming() and filters:
        return Tool("Pillow's HAMMING")
    if kernel == shapes.WholePixels():
        return Tool("Pillow's BOX")
    if kernel == shapes.Touched():
        return Tool('PyTorch\'s mode="area"')
    if kernel == shapes.Overlap():
        if rule.factor and (1 / rule.factor).is_integer():
            return Tool("Pillow's reduce; OpenCV's INTER_AREA", False)
        return Tool("OpenCV's INTER_AREA" + "; ffmpeg's area" * shrinks, False)
    if rule.antialias and kernel in (Linear(), Cubic(), Lanczos()):
        return _antialiasing_tool(model)
    return None


def _antialiasing_tool(model: Separable) -> Tool | None:
    twice = model.storing.between == "half up"
    if _has_edge(model, "renormalize"):
        others = "Pillow" if twice else "TensorFlow and JAX with antialiasing"
        return Tool(f"PyTorch with antialias=True; {others}", False)
    if _has_edge(model, "edge"):
        return (
            Tool("libvips", bool(model.rule.position_steps))
            if twice
            else Tool("ffmpeg's scale filter", False)
        )
    return None


def _has_edge(model: Separable, edge: str) -> bool:
    sides = [side for axis in model.axes for side in axis.sides]
    return all(edge in side.rules and not len(side.strays) for side in sides)
