"""HEIC and AVIF. pi-heif cannot encode, so the HEIC files at the end stand ready-made."""

import base64
import struct
import zlib

import cv2
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from interp.files import read_image

from .test_reading import NOISE, encode, said


def unpack(text):
    return zlib.decompress(base64.b64decode(text))


def corners(image):
    return image.pixels[[0, 0, -1, -1], [0, -1, 0, -1]].tolist()


def overwrite(data, after, replacement):
    start = data.index(after) + len(after)
    return data[:start] + replacement + data[start + len(replacement) :]


@pytest.mark.parametrize("turns", range(4))
@pytest.mark.parametrize("mirror_axis", [None, 0, 1])
def test_heic_orientation_is_applied_once(turns, mirror_axis):
    stored = np.array([[[255, 0, 0], [0, 255, 0]], [[0, 0, 255], [40, 80, 120]]])
    expected = np.rot90(stored.repeat(32, axis=0).repeat(48, axis=1), turns)
    data = overwrite(TURNED, b"irot", bytes([turns]))
    if mirror_axis is None:
        data = data.replace(b"imir" + data.split(b"imir")[1][:1], b"irot\0")
    else:
        data = overwrite(data, b"imir", bytes([mirror_axis]))
        expected = np.flip(expected, mirror_axis)
    image = read_image(data)
    assert_array_equal(image.pixels, expected)
    assert said(image, "orientation") == (turns > 0 or mirror_axis is not None)


def test_heic_premultiplied_alpha_is_straightened():
    straight = [[199, 100, 0, 128], [0, 0, 0, 0], [10, 20, 30, 255], [255, 0, 85, 51]]
    assert corners(read_image(PREMULTIPLIED)) == straight


def test_deep_heic_keeps_its_precision_and_white_is_white():
    assert corners(read_image(GREY_10_BIT)) == [0, 64, 32800, 65535]
    assert corners(read_image(RGB_12_BIT))[1:3] == [[65535, 0, 16], [32776, 32792, 65519]]


@pytest.mark.parametrize("bits", [10, 12])
def test_deep_avif_is_reduced_with_a_note(bits):
    pixels = np.full((16, 16, 3), (2**bits - 1) // 3, np.uint16)
    options = [cv2.IMWRITE_AVIF_DEPTH, bits, cv2.IMWRITE_AVIF_QUALITY, 100]
    if not cv2.haveImageWriter(".avif"):
        pytest.skip("this build of OpenCV cannot write AVIF")
    image = read_image(cv2.imencode(".avif", pixels, options)[1].tobytes())
    assert_allclose(image.pixels, 85, atol=1)
    assert image.notes == [f"The {bits}-bit image was reduced to 8 bits."]


def test_avif_keeps_its_alpha():
    pixels = np.dstack([NOISE, NOISE[..., 0]])
    image = read_image(encode(pixels, "AVIF", quality=100))
    assert image.alpha
    assert_array_equal(image.pixels[..., 3], pixels[..., 3])


def test_display_p3_named_by_its_code_is_converted():
    data = encode(np.full((8, 8, 3), (200, 100, 50), np.uint8), "AVIF", quality=100)
    for file, expected in [(data, [215, 93, 31]), (TURNED, [22, 81, 123])]:
        image = read_image(overwrite(file, b"nclx", struct.pack(">2H", 12, 13)))
        assert_allclose(image.pixels[-1, -1], expected, atol=2)


# Lossless 96 × 64 images of four flat blocks, written by pillow-heif. The first is stored with a
# rotation, a mirroring and the matching EXIF tag, as phones do.
TURNED = unpack("""
eNpjYGCQSSupLMhIzaxgAILczDRDEDs3MzGNgYFxVW5qSSIDBChmpOQUQdkMBZnJJQxowCQzJz8ZxHBxYGBiYASxGM9BaAYGpgdA
MSBgWQcTYVABYovMzLw0iAIgFgVyUsHKgGoyypINGZAEGUFKXCsywcr5CjJLchmgKhleZhYUFQDpE5kFyflAuhyo15mRhQPInGcB
UvT/A8Of/z9+MDDwMycAdYg7MPIw/v8PUsAMVsEMVLKLySERKKflxMiIKjGBTUBh011PVdOzB5wdGEFikiCCkSMJqJzDhfFggUHC
RAWgLcLJ+TlFeck5FUBxXgaGBqCQSGZxQSrUvwlA7ADEAgWZFZkgAWYODpATOTOL8kuYwYzczCKQfyQzC3Jhwc7IwMjWyMTM0toG
5EhlFqWmQSX4klOKk8EBDXITT25KIjBGmO5oMK5n3SFSvSjy///d/0v/bn+9r/o5CNU//wdDp9r//+m89f//58RnKZMX2F7/Ww9E
N3Z374CipuL/N7478P9e/93+1r/tz+vKQQhqDBBVfVBL2qbaEek8/eVR006T+1wVjP/31t+rv1u/7d/uX+9f71/3b++v76/vr6+D
UKzp3zbG///X+d653/ZdasTD5NY+MYuIN4s39Z2y1gBTlvsYGNxy/nvE1UvN/8IhzXyuTWJ1SGSQErv3jngvo4JlDIz+S/O+3Z25
/uXf3IJMr1VruLIfaN1YWrdqgUgDQ8yzd9vmhn7vMZx05wqDROLzku0GeQ7iC5t1Pgh+KG///5//nsSSzIqyzfs0o84vT9643G1W
/swJNg4M/Tf1++J+7JRWruCede12nu/sT9GN2fW5m/wUGAoedi27apg2XejjwX/XLvuult/qHbO6vNfQwaC0gSk+Rk7BekXSk5h7
mY8lU2dcfX4s9WXP32luBg1Miz1Pvpqsw7/oy64Vjr0iIRzH9n9Ze+xuoP7mtXyBcrOLHR3kajjvMcp+vL1szaZNp05r66y5aOxy
VtjEB0zpxk848v//x6kWe3a0GuhYHnjOPIevwEr/xf5F/7p/galycwbm40lu2n9NTz5gYFaavFaRR77CtDY+/Oo3t4lLMqWARJrM
6oT/f/RXrVq9SElJvHWfAOe1vVvW7ZXZWfT0wkQll04hpZ8MTF/NM6OzRU72OcxJk2A2OHZ66a41DGa8iv2HMps+hbAeOnd22rmJ
ixcwODpN5fNn1PTn+T6vTTja9kp6A8em+v8f3/dODhI81GTRk+36Ys0DRsEDHOsvS6/52h6y4t3ihzYVNgt6JBh4D/MkCmj/iLAT
f7gm1Xd+9LtrlQ0s09d2feOJdv3be+hlgAoX+1mXBqDj+uK+PWmZ9i0vvtjj3sVYVYMtDKUTGP+qXb8kPPPBysXVHRHnDpxQXt3V
fn2ezwdgqmeDlAC+vgxaQB4HAyOjECiTAvMAKyRbAAAiE9Ug
""")
PREMULTIPLIED = unpack("""
eNp1VQ04VGkbfs/MYDabQaQfmWrRLItGxE5+JmZTKSmStr78jDGdkInB9CkzGzWxbf4pdo3NKpGppBJCDUtSVtbP9rPGRklh/MRs
De93ZrD77Xdd330973uecz/3ud77et73nAMAMAzmHuUcZKE8gCEMDaYq8zA0IBgA3M4wFjcAzGLVwaDQiLkccFAmF/wPbNDQcKYy
YdABDiDKDBc1e8WyYozDoEaeZ/BsbLJH0cPBswJs6GM3LJUM0xyMZlLBP0jc36QWB+WGgTklcgLlRHCw636UwwzHuBhM5ooQiFia
Z68UQRlQQLkcABLeH3vCgI58ikCoFOBVCjwmqcTRA7CamQuC/LOQoq69suzFFhPbR3WudETJLVVOCDEQkxMZyD3OWv/Uldgqi5jh
oRGHmaE8jF8IgACj9NBIDmuuP/7YoGNDm4PyUFUHiESlxSN/uxXJ590q/o9bpeK/3Jr+5Xa+UHefsHjfZeOLd65hlvB45QRWKZ2q
Y06PJOrONm/WAKJcc01AFM9VeRcVcZgWxmGxaQdZ0Uya9VqqLQ0roUE0VceNUE7Y/FHAdpfwDQ5PADjCSby6EGMoaAQreK6qhT0V
qjoBiGqxCFaYKse2T31pWFAAdnBwFynIVbUKvdgLeyFMhDqKNc/HHVrXtYwf67F7pJrMyHBsTQiEj4Tn0zwEU37vIRaBw5Z/zMUn
rTDIEELR+LH9xcXFJeLKt+LKEVyweaDvyYwv47738k3fLmvkw1dw3ZiThhKkWRB9+CH6EFbzYzIbWzryv1bDosDMej4M+9hQnmyU
fXpM1Lwkp2roxERfr4cIfky1iDqRG366euL6zowuO2fYXX3b1t/BhECPcVteUSJIjs8HhtrbH/fG3xjtbSusPnQomD7uDBXr3BPd
/YtqfNuqk3WebebD/Kxt+8zfwRXnBxaa6JdoHIew9tcl5tTha4ZywR9e3Zvc4JReN+pnGn5hT9YUsTyddcY7Eio24+OZkdttft9i
nLZl9WQ9ewDffM8zdP+bizlHMcY4ZWH5KIRj6swHCwYX/XAJfRotksgUziRssjOG0OsY/3mce9ZM544w2yItONPciDPLu8ddrKM5
/qEVvvT8uX6yNYtZZXlIXYCk9cBxpna23JvAGu+30brCn8nr+EX0+dpY01Kd64NdjfD5AEOav9uwrm2Evmsb/JiCjx+sYJVSCtXX
RuItLHLZ8K1J1/Ynmzvu6Ji6fZ8PFSPfaW8KGuIW1He72iv40CMnqwVyD/Q5fKiyXBC6povGTv2hyeI+5Uqx9S0ozw7alxf/TGbA
8BA0ASC+rIgyASLexxu3bIjaK+mZZt6XdxUyTEcg18gAfzveQ9q81fOxaKY/j/pty8NAXDTlFX/aekfsi6N3hU+9H0pXd4P0Qfp0
ae96nS+uER2gwuVM4PDL17blcUMkyKackQl/CqZdcdjFgpOfbdy0LP/Wvz/tuVs7/Z4kTPGhMHoqY17ZKV8pJgURa3JYLVeidFvh
dM/Hq0O1/xrvcVQGdP4rOp2d4Qj5S/vXMoRwDOdnIRRKJE9ko++luhCWbqNOO7rbW6V1h8ivl3X/9pltRxuc+bNdtvNx3MxdsjSd
dq3cdy9DX+JcIgDkIRgyWhP9tur2gempmqnapx4/Ypub+ywoc6CMYn4lK5dsuz4nZ6IwJBn+GXeDySCZk0gPM8S9qUVNjy+s8Mmq
hd3W5nZfGSUNd12qJBX0HRnTrxrMhh/N3LSmftYXjZ/Cu948frZGYpD73B4YdZUmr7DPPiW9pel/SzOAmr50Lr5NAQLbctOl155O
eTnV3cxtDe5y23OgmQIsWNd9rYeHX+PTKxuacsjhBowHOUDDvaGQaJU0hd6uIewr0aI+Pdeg5jKYj+ymuereGcw7HKRRsPGD15MJ
Jz/SAHD5zZU4kETMkJaZVuyx8z22zjgbaQJuPkVyz0/qkrMHTPhjiyXiNLeTY0C702ljvdHoO6sFsaEJDW2KPglSlbDlYD4YiXJI
6t/kvUGQqUd3lcL2ttHf6WDjecXChNLiVgf1m5sR4TdtkgBowQUcp4mA5byp2L6veuPIbTFvt6L+lmCVga6nfkK7S9UO5hLxe7x6
R/wjcdIkk7ED+CMZD4z0fxX5Kb8V3AkVcoHOie922WRZuUokkqYvVDAfExDklrLO/sBzPB7vaIUKt/MAQ/Pubq+1z40wWDmr4BRk
BeVsz0LytA93g+u5Sq0nNAe53tlkJw3HAOwDNTbZfzGNsnX5vap3Z2VHXMQbDD1LzjaLZZ6BAnXH8tj97EzfKjpjZghHHk4jn44Z
1KdCSP1xdNk0u52MmGQ2tx9/keqZiPAfWTnpwJlG6csloasX8K7efcZYtMGCbR6l9ibANLM8HE4WNZk2jPkYhrT6ZFz62nA5U1Bt
1hvl+JgPR4o63XKO2F1+FiKfmHhftkKT8ibNwKPkwN4zEXzI1Knb4+6SbpeYcD+iIG/lgku/TFsdX6YhFAqT1qtgux6cT9JzdJop
wvrAE5FVADLAGi0X1He2KBth16hCjb9a+6nYmNMn6aq/Z4wK0VYERqT0P5S4jes=
""")
GREY_10_BIT = unpack("""
eNpjYGCQSSupLMhIzaxgAILczDRDEDs3MzGNgYHRLze1JJEBAhQzUnKKoGyGgszkEgY0oJSZk58MYrg4MDACIRAwFkFoIDgHxMqZ
mXlpYB5IVBTISWWC8jLKkg1BTL6CzJJcuJJzmQVFBUB6fWZBcj6QLgIqc2Zk4QAy5/4AKfr/geHPn1+/GBj4mROAOsQdGHkY//8H
KWAGq2AGKtnF5JAIlFN3YmRElThwiEU4ddckr+zZTCABIxDBJJAEVMvmwniwsFMIaIFwcn5OUV5yTgVQlJeBrQEoJJJZXJAK9VUC
EDtAnF2RCXY1F5AQzyzIhQUbMCRYGpmYWYDMa7kpiaBQO6XBuI67QNJ7c/3/f/nXz57c7KiZH8hzEQKFfqLAf/NWF7pP8nBNWswH
dB5TTSv3qdT5zBwLlm4/VHF/+YxFYS0MuQ3pP1P/a78/pf3E9dFSKNyPAve1+Ck0cD5XYOCud0l/UfqLreaNzT4oPCiDDPe/kdA8
wKC1123xirqXp0z6Jz+BwvfOyPBpzKWeE+WWOQBpla/8
""")
RGB_12_BIT = unpack("""
eNpjYGCQSCupLMhIzaxgAILczDRDCJsxLDe1JJEBAhQzUnKKoGyGgszkEgY0oJSZk58MYrg4MDACIRAwlkFoIMsJSChnZualQbhA
LArkpDJBeRllyYYgJl9BZkkuXMm1zIKiAiC9PbMgOR9IVwCVOTOycACZMyxAiv5/YPjz/88fBgZ+5gSgDnEHRh7G//9BCpjBKpiB
SnYxOSQC5bSdGBlRJSawCSh0Bd31VDU9e8DZgREkKAkiGDmSgOo5XBgPFhgkTFQAWiOcnJ9TlJecUwEU52VgaAAKiWQWF6RCfZ4A
xA5ALFCQWZEJEmDm4eEBUuKZBbmw4AOGCEsjEzMLkOWVm5IIDD1GOw3G9aw7RKoXRf7///v3/+9f/9/f/u/3/vfV/75Difp/3/+j
Eqfa///pvPX//39HobrGo78Y1c+vsnl3+NwbCPG+8dwPGRTi3eT/N7478P/fv/5/vf3fX//fb//3vf59OZRAtgtMVH1QS9qm2hHp
PP3lUdObVpODr+5uYbb/9M3+6dP/0/X/bPp/Kv7PUiiR82fZeVSCK/+tj4NY/aUb819m1r+Ms7/UX+9x9a9y+Jfe+Eum9R5vapU3
fuk7fslaHs40vf3n+vv//x9G3j+0pJ5z7g/b9Y2ffsjrg4kmwQpFcRRCfgOfg/En+8Samo3F+foAc+MO8g==
""")
