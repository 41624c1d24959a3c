"""The colour of each method, which is the same on every page and in every figure."""

NEUTRAL = "#8a93a3"  # for the original
METHOD_COLOURS = {
    "nearest": "#d99a00",
    "floor": "#a0714f",
    "box": "#6f86a8",
    "bilinear": "#0fa37f",
    "bicubic": "#2f83e4",
    "lagrange": "#9370e8",
    "mitchell": "#e77fa8",
    "spline": "#22b4d1",
    "lanczos": "#e2592b",
    "sinc": "#86a81c",
    "quartic": "#d0344f",
    "omoms": "#5a63d8",
    "hamming": "#c9803a",
    "gaussian": "#4f9d8f",
    "tabulated": "#d6338f",
    "backprojection": "#5fae3e",
    "network": "#a93fd6",
    "dcci": "#d8447c",
    "scale2x": "#9c9420",
}
SPARE_COLOURS = ("#3f8f5a", "#b0603f", "#7f7fd0")
