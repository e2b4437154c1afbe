"""The way to Go: in this process, or in a helper where that cannot be.

A Go runtime does not survive fork. So it is loaded at first use, and a child that inherits one
leaves its work to a helper process. Resources are opened again there when they are first used.
"""

import os
import sys
import warnings
from collections.abc import Callable, Mapping
from typing import Any

_NATIVE = __package__ + "._native"


class Link:
    """One Go runtime, to which handles belong."""

    call: Callable[[str, int, int, tuple[object, ...]], Any]

    def close(self, handle: int) -> None:
        self.call("close", handle, 0, ())


_current: Link | None = None
_inherited = False


def current() -> Link:
    """Return the link of this process, which the first call makes."""
    global _current
    if _current is None:
        if _inherited:
            from ._helper import Helper

            link: Link = Helper()
        else:
            from . import _native

            link = Link()
            link.call = _native.call
        _current = _current or link
    return _current


def forget() -> None:
    """Give up a link that no longer works, and its handles with it."""
    global _current
    _current = None


def _after_fork() -> None:
    global _inherited
    _inherited = _NATIVE in sys.modules
    forget()


os.register_at_fork(after_in_child=_after_fork)


def spelled(options: Mapping[str, object]) -> bytes:
    """Return options as Go reads them."""
    words = []
    for name, value in options.items():
        if isinstance(value, tuple | list):
            value = ",".join(map(str, value))
        elif isinstance(value, os.PathLike):
            value = os.fsdecode(value)
        if value is not None:
            words.append(f"{name}={value}\0")
    return os.fsencode("".join(words))


class _Handle:
    """A resource in one runtime, which lives as long as this object."""

    __slots__ = ("link", "number")

    def __init__(self, link: Link, number: int) -> None:
        self.link, self.number = link, number

    def __del__(self, is_finalizing: Callable[[], bool] = sys.is_finalizing) -> None:
        if not is_finalizing() and self.link is _current:
            self.link.close(self.number)


class Resource:
    """Something that Go keeps, and all that it takes to make it again in another process."""

    def __init__(self, kind: str, options: bytes, source: tuple[bytes, ...] | str = ()) -> None:
        """Open it with some sequences, or with the path of their file."""
        self._recipe = kind, options, source
        self.names: tuple[str, ...] = ()
        self._handle: _Handle | None = None
        self.handle()

    def __getstate__(self) -> dict[str, object]:
        return vars(self) | {"_handle": None}

    def handle(self) -> _Handle:
        """Return that of this process."""
        handle, link = self._handle, current()
        if handle is None or handle.link is not link:
            kind, options, source = self._recipe
            items = (os.fsencode(source),) if isinstance(source, str) else source
            number, names, warning = link.call(
                "open " + kind, 0, isinstance(source, str), (options, *items)
            )
            handle = _Handle(link, number)
            if self.names and names != self.names:
                raise ValueError(f"{source} has changed since it was first read")
            self._handle, self.names = handle, names
            if warning:
                warnings.warn(warning, stacklevel=4)
        return handle

    def call(self, operation: str, items: tuple[object, ...], number: int = 0) -> Any:
        """Have the resource answer a request."""
        handle = self._handle
        if handle is None or handle.link is not _current:
            handle = self.handle()
        return handle.link.call(operation, handle.number, number, items)
