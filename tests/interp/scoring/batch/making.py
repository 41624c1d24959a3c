"""Small images, files and ZIPs for the tests of batches."""

import io
import zipfile

import numpy as np
from PIL import Image
from skimage import data

CAT = data.chelsea()


def crop(place=0, height=48, width=60):
    return CAT[80 + 20 * place :, 120 + 30 * place :][:height, :width]


def encoded(pixels, kind="PNG"):
    Image.fromarray(np.ascontiguousarray(pixels)).save(file := io.BytesIO(), kind)
    return file.getvalue()


def zipped(members, compression=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(file := io.BytesIO(), "w", compression) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return file.getvalue()


def enlarged_by_pillow(content, scale):
    small = Image.open(io.BytesIO(content))
    return np.asarray(small.resize((small.width * scale, small.height * scale), Image.LANCZOS))
