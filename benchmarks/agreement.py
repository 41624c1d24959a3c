"""How closely `resize_as` agrees with each real library that is installed."""

from importlib.metadata import version

from interp.libraries.catalogue import LIBRARIES

from .real_libraries import HAS_TORCH, differences

CASES = 300
PACKAGES = {"pillow": "pillow", "opencv": "opencv-python-headless", "skimage": "scikit-image"}


def main() -> None:
    print("| Library | Method | float32, at most | uint8, at most | uint8 values that differ |")
    print("|---|---|---|---|---|")
    for name, package in (PACKAGES | ({"pytorch": "torch"} if HAS_TORCH else {})).items():
        for method in LIBRARIES[name].methods:
            floats = max(gap.max() for gap in differences(name, method, "float32", CASES))
            gaps = [
                (gap.max(), (gap > 0).sum(), gap.size)
                for gap in differences(name, method, "uint8", CASES)
            ]
            largest, differing, samples = zip(*gaps, strict=True)
            share = sum(differing) / sum(samples)
            title = f"{LIBRARIES[name].title} {version(package)}"
            print(f"| {title} | {method} | {floats:.1g} | {max(largest):g} | {share:.2%} |")


if __name__ == "__main__":
    main()
