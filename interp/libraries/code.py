"""The code that makes a call in the real library."""

import numpy as np

from .catalogue import LIBRARIES, Call

# The lines that go from an array named `image` to one named `result`.
_SCRIPTS = {
    "matlab": "result = {call};",
    "pillow": "import numpy as np\nfrom PIL import Image\n\nresult = np.asarray({call})",
    "opencv": "import cv2\n\nresult = {call}",
    "skimage": "import skimage.transform\n\nresult = {call}",
    "pytorch": (
        "import numpy as np\nimport torch\n\n"
        "nchw = torch.tensor(np.atleast_3d(image)).permute(2, 0, 1)[None]\n"
        "nchw = {call}\n"
        "result = nchw[0].permute(1, 2, 0).squeeze(2).numpy()"
    ),
}


def takes(library: str, image: np.ndarray) -> bool:
    """Whether the library can hold an image from a file. Pillow's colour has only 8 bits."""
    return library != "pillow" or image.ndim == 2 or image.dtype == np.uint8


def gives_floats(call: Call, image: np.ndarray) -> bool:
    """Whether the call turns an image of integers into floats, which the recipe then rounds."""
    if image.dtype.kind not in "iu":
        return False
    if call.library == "pytorch":
        return image.dtype != np.uint8 or call.method == "area"
    return call.library == "skimage" and call.method != "nearest"


def language(call: Call) -> str:
    return "matlab" if call.library == "matlab" else "python"


def expression(call: Call, image: np.ndarray, shape: tuple[int, ...]) -> str:
    """The call alone. It expects the array `image`, or for PyTorch the tensor `nchw`."""
    library = LIBRARIES[call.library]
    given = "nchw" if call.library == "pytorch" else "image"
    if call.library == "pytorch" and gives_floats(call, image):
        given += ".float()" if call.method.startswith("nearest") else ".double()"
    switch = library.switches[call.method] if call.switched else ""
    method = library.arguments[call.method]
    return library.call.format(image=given, h=shape[0], w=shape[1], method=method, switch=switch)


def script(call: Call, image: np.ndarray, shape: tuple[int, ...]) -> str:
    """Lines that make the array `result` from the array `image`, in the same type."""
    lines = _SCRIPTS[call.library].format(call=expression(call, image, shape))
    if gives_floats(call, image):
        limits = np.iinfo(image.dtype)
        lines += (
            f"\nresult = ((result + 0.5) // 1).clip({limits.min}, {limits.max}).astype(image.dtype)"
        )
    return lines
