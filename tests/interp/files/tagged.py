"""Files with a colour profile."""

import struct
import zlib

import cv2


def tagged_png(levels):
    """RGB or RGBA levels of 8 or 16 bits, as a PNG file that names Display P3 as its space."""
    plain = cv2.imencode(".png", levels[..., [2, 1, 0, 3][: levels.shape[2]]])[1].tobytes()
    chunk = b"cICP" + bytes([12, 13, 0, 1])
    tag = struct.pack(">I", 4) + chunk + struct.pack(">I", zlib.crc32(chunk))
    return plain[:33] + tag + plain[33:]  # after the signature and the header chunk
