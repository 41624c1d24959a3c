"""Draw assets/network.png, bicubic beside the network: `python -m training.figure`."""

from pathlib import Path

from PIL import Image, ImageDraw, ImageFont
from skimage import data

from interp import psnr, resize

OUTPUT = Path(__file__).parent.parent / "assets" / "network.png"
SCALE = 4
SIDE, GAP, LABEL = 328, 8, 36
CROP = slice(0, SIDE), slice(144, 144 + SIDE)


def main() -> None:
    original = data.astronaut()
    small = resize(original, scale=1 / SCALE)
    titles = {"nearest": f"Shrunk by {SCALE}", "bicubic": "Bicubic", "network": "Network"}
    sheet = Image.new("RGB", (len(titles) * (SIDE + GAP) + GAP, SIDE + LABEL + GAP), "#1b1e24")
    for place, (method, title) in enumerate(titles.items()):
        result, left = resize(small, scale=SCALE, method=method)[CROP], GAP + place * (SIDE + GAP)
        sheet.paste(Image.fromarray(result), (left, LABEL))
        label = f"{title}, {psnr(original[CROP], result):.2f} dB" if place else title
        font = ImageFont.load_default(18)
        ImageDraw.Draw(sheet).text((left, LABEL // 2), label, "white", font, anchor="lm")
    sheet.save(OUTPUT, optimize=True)


if __name__ == "__main__":
    main()
