"""Telling from its name which original a result belongs to, at what scale, and by what method."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import PurePath

from ...wording import listed
from .archives import is_utf8
from .listing import FileMessage, ImageFile, distinguishing_depth
from .names import SCALE, SEPARATORS, Mention, NameIndex, portable, scales_in, stem_of

LOOSE_RESULTS = "Your results"

_UNKNOWN_ENCODING = (
    "No original has this name. The names in the ZIP of {} are stored in an unknown encoding (a "
    "Windows code page, not UTF-8). Make it with UTF-8 names, or give the files without a ZIP."
)


@dataclass(frozen=True)
class Match:
    result: ImageFile
    original: ImageFile
    scale: float
    method: str


class _Unmatched(Exception):
    """The message says why."""


def match_results(
    results: Sequence[ImageFile], originals: Sequence[ImageFile], scales: Collection[float]
) -> tuple[list[Match], list[FileMessage]]:
    """The results that have an original and a chosen scale, and why each of the rest has not.

    A folder or a ZIP is one method, unless its results for one image show that it holds several.
    Then the rest of their paths tells the methods apart.
    """
    index = NameIndex(originals if results else ())
    groups: dict[str, list[Match]] = defaultdict(list)
    unmatched = []
    for result in results:
        try:
            if not (mentions := index.mentions(result)):
                raise _Unmatched(_why_no_original(result, originals))
            match = _match(result, mentions[0], scales)
            groups[result.within].append(match)
        except _Unmatched as reason:
            unmatched.append(FileMessage(result.name, str(reason)))

    matches: dict[tuple[ImageFile, float, str], Match] = {}
    for title, group in zip(_titles(list(groups)), groups.values(), strict=True):
        several = _holds_several_methods(group)
        for each in group:
            method = each.method if several and each.method else title
            first = matches.setdefault(
                (each.original, each.scale, method), replace(each, method=method)
            )
            if first.result is not each.result:
                taken = "Another file is already the result for this image and scale."
                unmatched.append(FileMessage(each.result.name, taken))
    return list(matches.values()), unmatched


def _holds_several_methods(group: Sequence[Match]) -> bool:
    """Whether one image has two results at one scale, or results under two methods' names."""
    if len({(each.original, each.scale) for each in group}) < len(group):
        return True
    named = {(each.original, each.method.lower()) for each in group if each.method}
    return len({original for original, _ in named}) < len(named)


def _why_no_original(result: ImageFile, originals: Sequence[ImageFile]) -> str:
    suspects = [] if stem_of(result).isascii() else [result, *originals]
    undecoded = next((file for file in suspects if not is_utf8(file.undecoded_name or b"")), None)
    if undecoded is None:
        return "No original has this name."
    return _UNKNOWN_ENCODING.format("results" if undecoded is result else "originals")


def _match(result: ImageFile, mention: Mention, scales: Collection[float]) -> Match:
    """Its method is, for now, whatever the path says besides the image, its set and the scale."""
    folders = [part for part in result.name.split("/")[:-1] if part.lower() != mention.name]
    scale = _stated_scale(mention, [PurePath(result.within).name, *folders])
    if scale is None:
        # The original's own scale comes last, because lens_2x.png may be any photo's name.
        possible = {*scales} if len(scales) == 1 else {*scales_in(mention.name)}
        if len(possible) != 1:
            raise _Unmatched(
                "Its name does not give the scale. Add one such as _x4, or choose one scale."
            )
        (scale,) = possible
    if scale not in scales:
        raise _Unmatched(f"It is for {scale:g}×, which is not among the chosen scales.")

    original = _closest(mention.originals, result, scale)
    folders = [part for part in folders if not _keys([part]) <= _folder_keys(original)]
    words = (
        SCALE.sub("", part).strip(SEPARATORS) for part in [*folders, mention.before, mention.after]
    )
    return Match(result, original, scale, " ".join(filter(None, words)))


def _stated_scale(mention: Mention, folders: list[str]) -> float | None:
    """The scale next to the image's name, or else the one that the rest of the path gives.

    Upscalers append their model's name, whose scale need not be the one that they were asked for.
    """
    before, after = mention.before.rstrip(SEPARATORS), mention.after.lstrip(SEPARATORS)
    adjacent = [each[0] for each in SCALE.finditer(before) if each.end() == len(before)]
    adjacent += [each[0] for each in SCALE.finditer(after) if each.start() == 0]
    in_name = adjacent or [before, after]
    # A folder such as X4 is deliberate. Any other may be named after a model too.
    for parts in ([*filter(SCALE.fullmatch, folders), *in_name], folders):
        stated = sorted({scale for part in parts for scale in scales_in(part)})
        if len(stated) > 1:
            raise _Unmatched(
                f"Its path gives different scales, {listed([f'{each:g}×' for each in stated])}. "
                "Leave only the right one, directly after the image's name."
            )
        if stated:
            return stated[0]
    return None


def _closest(candidates: list[ImageFile], result: ImageFile, scale: float) -> ImageFile:
    """Of originals with one name, the one that shares most folders, and then the scale."""
    own = _keys([*result.root[-1:], *result.name.split("/")[:-1]])

    def closeness(original: ImageFile) -> tuple[int, bool]:
        named_scales = scales_in(" ".join([*original.folders[-1:], stem_of(original)]))
        return len(own & _folder_keys(original)), scale in named_scales

    best = max(map(closeness, candidates))
    closest = [each for each in candidates if closeness(each) == best]
    if len(closest) > 1:
        raise _Unmatched(f"{len(closest)} originals have this name.")
    return closest[0]


def _folder_keys(original: ImageFile) -> set[str]:
    """The folders in its name, and the two above, which may be a set and its HR."""
    return _keys([*original.root[-2:], *original.name.split("/")[:-1]])


def _keys(folders: Iterable[str]) -> set[str]:
    """Folders' names in a form that survives saving, zipping and a move to another system."""
    names = (unicodedata.normalize("NFC", portable(name)).lower() for name in folders)
    return {name.removesuffix(".zip") for name in names}


def _titles(containers: list[str]) -> list[str]:
    """Each folder's or ZIP's name, with as much of its path as tells it from the others."""
    paths = [PurePath(re.sub(r"\.zip$", "", each, flags=re.I)).parts for each in containers]
    if len(set(paths)) < len(paths):
        return [each or LOOSE_RESULTS for each in containers]
    depth = max(distinguishing_depth(set(paths)), 1)
    return ["/".join(parts[-depth:]) or LOOSE_RESULTS for parts in paths]
