"""Train the network and write its weights. The same seed and steps give the same weights.

The scores that it prints are on pictures that it does not learn from.
"""

import argparse
import time
from pathlib import Path

import numpy as np

from interp.upscalers.network import WEIGHTS

from .fitting import STEPS, fit, save
from .pictures import training_pictures
from .scores import held_out_gains


def main() -> None:
    parser = argparse.ArgumentParser("python -m training", description=__doc__)
    parser.add_argument("--steps", type=int, default=STEPS, help="default: %(default)s")
    parser.add_argument("--seed", type=int, default=0, help="default: %(default)s")
    parser.add_argument("--output", type=Path, default=WEIGHTS, help="default: the shipped weights")
    arguments = parser.parse_args()
    if arguments.steps < 1 or arguments.seed < 0:
        parser.error("--steps must be 1 or more, and --seed 0 or more")
    if not arguments.output.parent.is_dir():
        parser.error(f"there is no folder {arguments.output.parent}")

    random = np.random.default_rng(arguments.seed)
    for step, networks in fit(random, *training_pictures(random), arguments.steps):
        gains = " / ".join(f"{gain:+.2f}" for gain in held_out_gains(networks))
        print(f"step {step}, {time.process_time():.0f} s: {gains} dB over bicubic", flush=True)
    save(networks, arguments.output)


if __name__ == "__main__":
    main()
