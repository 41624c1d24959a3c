"""Declares the messages between Python and the browser for the type checker of the JavaScript.

Each `messages.py` under ui/ defines messages as TypedDicts. This writes a `messages.d.ts` beside
it, so that mypy and tsc check the two sides against the same definitions.
"""

import importlib
import json
import os
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints, is_typeddict

import numpy as np

ROOT = Path(__file__).parent.parent
_SIMPLE = {str: "string", int: "number", float: "number", bool: "boolean", NoneType: "null"}
_ARRAYS = {np.uint8: "Uint8", np.int16: "Int16", np.uint16: "Uint16", np.float32: "Float32"}


def type_name(hint: Any, folder: Path) -> str:
    """The TypeScript name of a Python type, in a file that lies in this folder."""
    origin, arguments = get_origin(hint), get_args(hint)

    def names(hints: Sequence[Any]) -> list[str]:
        return [type_name(each, folder) for each in hints]

    if hint is Any:
        return "unknown"
    if hint in _SIMPLE:
        return _SIMPLE[hint]
    if is_typeddict(hint):
        home = ROOT.joinpath(*hint.__module__.split("."))
        return f'import("./{Path(os.path.relpath(home, folder)).as_posix()}.js").{hint.__name__}'
    if origin in (Union, UnionType):
        return " | ".join(names(arguments))
    if origin is Literal:
        return " | ".join(map(json.dumps, arguments))
    if origin in (list, Sequence) or (origin is tuple and arguments[-1] is ...):
        return f"Array<{type_name(arguments[0], folder)}>"
    if origin is tuple:
        return f"[{', '.join(names(arguments))}]"
    if origin in (dict, Mapping):
        return f"Record<{', '.join(names(arguments))}>"
    if hint is np.ndarray or origin is np.ndarray:
        kinds = get_args(arguments[1]) if arguments else _ARRAYS
        return " | ".join(f"{_ARRAYS[kind]}Array<ArrayBuffer>" for kind in kinds)
    raise TypeError(f"A message cannot hold {hint}.")


def declaration(message: Any, folder: Path) -> str:
    fields = "".join(
        f"  {name}{'?' if name in message.__optional_keys__ else ''}: {type_name(hint, folder)};\n"
        for name, hint in get_type_hints(message).items()
    )
    return f"export interface {message.__name__} {{\n{fields}}}\n"


if __name__ == "__main__":
    sys.path.insert(0, str(ROOT))
    for path in ROOT.glob("ui/**/messages.py"):
        module = importlib.import_module(".".join(path.relative_to(ROOT).with_suffix("").parts))
        messages = filter(is_typeddict, vars(module).values())
        own = [each for each in messages if each.__module__ == module.__name__]
        text = "\n".join(declaration(each, path.parent) for each in own)
        path.with_suffix(".d.ts").write_text(text, encoding="utf-8")
