"""A cached property for values that may have to wait for a turn or for memory."""

import functools
from typing import Any, TypeVar

Value = TypeVar("Value")


class cached_property(functools.cached_property[Value]):
    """In Python 3.11, the standard one computes under a lock that all instances share.

    One user's wait would then hold up every other user, who may have the memory that is awaited.
    """

    def __get__(self, instance: object, owner: type | None = None) -> Any:
        if instance is None:
            return self
        return vars(instance).setdefault(self.func.__name__, self.func(instance))
