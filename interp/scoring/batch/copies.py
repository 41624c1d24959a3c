"""Finding the copies among the originals: a test set's small images, and repeated pictures."""

import math
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import islice

from .fingerprints import Fingerprint, earlier_matches
from .listing import ImageFile
from .names import NameIndex, is_marked_large, is_marked_small, scales_in, stem_of

# A thousand folders that each hold a 1.png must not take a million comparisons.
_MOST_RELATED = 100
_LEAST_FACTOR = 1.2  # Below this, the smaller image is more likely a crop to a multiple of a scale.

Reader = Callable[[ImageFile], Fingerprint | None]  # None for a file that cannot be read
Repeats = Mapping[ImageFile, ImageFile]  # each copy, and the file that is kept in its place


@dataclass(frozen=True)
class Copies:
    small: list[ImageFile]  # smaller copies of other originals
    others: list[ImageFile]
    repeats: Repeats = field(default_factory=dict)  # only those that were taken out of `others`

    def without_repeats(self, read: Reader) -> "Copies":
        """This reads every file."""
        repeats = find_repeats(self.others, read)
        return Copies(self.small, [file for file in self.others if file not in repeats], repeats)


def find_copies(originals: Sequence[ImageFile], read: Reader) -> Copies:
    """Separate the small copies from the other originals.

    Only files with related names are compared. If neither name says which is the small one, as LR
    does, their pixels decide.
    """
    marked = {file for file in originals if is_marked_small(file)}
    index, read = NameIndex([file for file in originals if file not in marked]), cache(read)

    def is_small_copy_of(file: ImageFile, large: ImageFile) -> bool:
        if file in marked:
            return True
        if _may_be_an_enlargement(large) and not scales_in(stem_of(file)):
            return False
        of_file, of_large = read(file), read(large)
        factor = of_file.factor_to(of_large) if of_file and of_large else None
        return factor is not None and factor >= _LEAST_FACTOR

    copies = Copies([], [])
    for file in originals:
        named = (each for mention in index.mentions(file) for each in index.with_name(mention.name))
        related = (each for each in dict.fromkeys(islice(named, _MOST_RELATED)) if each != file)
        is_small = any(is_small_copy_of(file, each) for each in related)
        (copies.small if is_small else copies.others).append(file)
    return copies


def find_repeats(originals: Sequence[ImageFile], read: Reader) -> Repeats:
    """The files that show the same picture as another, whatever their names.

    Of each picture the largest file is kept, and of equally large ones the sharpest. Of identical
    ones it is that in the folder with the most pixels, so that a test set stays together.
    """
    known = {file: fingerprint for file in originals if (fingerprint := read(file))}
    pixels_in = Counter[tuple[str, ...]]()
    for file, fingerprint in known.items():
        pixels_in[file.folders] += math.prod(fingerprint.shape)

    def rank(file: ImageFile) -> tuple[float, ...]:
        pixels, sharpness = math.prod(known[file].shape), known[file].sharpness
        return _may_be_an_enlargement(file), -pixels, -sharpness, -pixels_in[file.folders]

    ranked, repeats = sorted(known, key=rank), dict[ImageFile, ImageFile]()
    for file, places in zip(ranked, earlier_matches([known[each] for each in ranked]), strict=True):
        if kept := next((ranked[at] for at in places if ranked[at] not in repeats), None):
            repeats[file] = kept
    return {file: repeats[file] for file in originals if file in repeats}


def _may_be_an_enlargement(file: ImageFile) -> bool:
    """baby_x4.png, if it is the larger, was made from baby.png and must not displace it."""
    return bool(scales_in(stem_of(file))) and not is_marked_large(file)
