"""A session without its files, as a text from which a new session can carry on."""

import importlib
import json
import pkgutil
from contextlib import suppress
from functools import cache

from .address import start_visit
from .inputs import known_inputs, restore_inputs
from .remembered import remembered
from .settings import ALL, values_of


def take() -> str:
    values = values_of(list(ALL.values())).items()
    settings = {each.name: each.in_url(value) for each, value in values if value != each.default}
    parts = {"settings": settings, "inputs": known_inputs(), "remembered": remembered()}
    return json.dumps(parts, separators=(",", ":"), default=str)


def restore(snapshot: str, page: str, query: str) -> None:
    """The address may be newer than the snapshot, so it decides the settings of its own page."""
    parts = json.loads(snapshot)
    for name, text in parts.get("settings", {}).items():
        with suppress(KeyError, ValueError):  # An update may have changed what is allowed.
            ALL[name].set(ALL[name].parse(text))
    restore_inputs(parts.get("inputs", {}))
    remembered().update(parts.get("remembered", {}))
    start_visit(page, query)


@cache
def import_every_page() -> None:
    """A new server knows a page's settings and upload slots only once it has imported them."""
    package = importlib.import_module(__name__.partition(".")[0])
    for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
        importlib.import_module(module.name)
