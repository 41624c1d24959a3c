"""The settings of an experiment. They follow the user from page to page."""

from .pictures import SAMPLES
from .settings import Choice, Number, Switch

SAMPLE = Choice(
    "sample",
    "Image",
    "astronaut",
    "A photo, some text, a test pattern, or your own upload.",
    {name: entry.title for name, entry in SAMPLES.items()},
)
MODE = Choice(
    "mode",
    "Experiment",
    "roundtrip",
    "**Shrink, enlarge** tries to restore the image from a small copy. **Resize** makes it any "
    "size, and scores the results if you have the true large image. **Turn full circle** rotates "
    "it again and again until it is upright.",
    {"roundtrip": "Shrink, enlarge", "resize": "Resize", "turn": "Turn full circle"},
)
PAIR_MODES = {name: MODE.labels[name] for name in ("roundtrip", "resize")}
TURNS = Number("turns", "Turns", 15, "Each is by 360° divided by this.", 2, 60, 1, whole=True)
ANTIALIAS = Switch(
    "antialias",
    "Antialiasing",
    True,
    "Widen the kernel by the scale, so that detail too fine for the small image is averaged away. "
    "Nearest and floor never do.",
)
SCALE = Number(
    "scale",
    "Scale",
    4.0,
    "How many times larger each side is than in the small image.",
    1.1,
    16,
    0.1,
)
SHRINK = Choice(
    "shrink",
    "Shrink by",
    "bicubic",
    "How the small image is made. Decimation keeps single pixels, so fine detail aliases.",
    {"bicubic": "Antialiased bicubic", "area": "Area average", "decimate": "Plain decimation"},
)
GRID = Choice(
    "grid",
    "Grid",
    "centers",
    "How the pixels of the two sizes line up. Shrinking and enlarging use the same grid.",
    {"centers": "Pixel centres", "corners": "Corners aligned", "origin": "Origin aligned"},
)
EDGE = Choice(
    "edge",
    "Edge",
    "symmetric",
    "What a kernel finds where it reaches past the border of the image.",
    {
        "symmetric": "Symmetric: b a | a b",
        "edge": "Repeat: a a | a b",
        "reflect": "Reflect: c b | a b",
        "wrap": "Wrap: y z | a b",
        "constant": "Black: 0 0 | a b",
        "renormalize": "Renormalize the rest",
        "keys": "Keys: extend a parabola",
    },
)
LINEAR = Switch(
    "linear",
    "Linear light",
    False,
    "Average light rather than sRGB levels, so that fine patterns keep their brightness.",
)
PROTOCOL = Choice(
    "protocol",
    "Protocol",
    "full",
    "Super-resolution papers crop to a multiple of the scale, score only the brightness (Y) and "
    "leave out a border.",
    {"full": "Every pixel and channel", "paper": "As in papers (Y only)"},
)
PEAK = Number(
    "peak",
    "PSNR peak (0 for automatic)",
    0.0,
    "The largest possible value, for PSNR and SSIM. For 12-bit data in a 16-bit file, use 4095.",
    0,
    1e30,
    1,
)
