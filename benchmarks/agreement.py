"""How closely `resize_as` agrees with each real library that is installed."""

from importlib.metadata import version

from interp.libraries.catalogue import LIBRARIES, calls_of

from .real_libraries import HAS_TORCH, differences

CASES = 300
PACKAGES = {"pillow": "pillow", "opencv": "opencv-python-headless", "skimage": "scikit-image"}


def main() -> None:
    print("| Library | Method | float32, at most | uint8, at most | uint8 values that differ |")
    print("|---|---|---|---|---|")
    for name, package in (PACKAGES | ({"pytorch": "torch"} if HAS_TORCH else {})).items():
        for call in calls_of(name):
            floats = max(difference.max() for difference in differences(call, "float32", CASES))
            summaries = [
                (difference.max(), (difference > 0).sum(), difference.size)
                for difference in differences(call, "uint8", CASES)
            ]
            largest, differing, samples = zip(*summaries, strict=True)
            share = sum(differing) / sum(samples)
            title = f"{LIBRARIES[name].title} {version(package)}"
            method = call.method + (LIBRARIES[name].switches[call.method] if call.switched else "")
            print(f"| {title} | {method} | {floats:.1g} | {max(largest):g} | {share:.3%} |")


if __name__ == "__main__":
    main()
