"""Calling the library: owning its handles, hearing its notes, and letting Ctrl-C stop it.

Memory is freed only when the last reference to it goes, and a running call holds all its arguments. So nothing that
Python code does meanwhile, on any thread, can free what the library is using."""

import threading
from collections.abc import Callable
from ctypes import byref, c_void_p
from typing import Any

from .errors import Error, in_python_terms, report
from .header import ERROR_USAGE, NoteFunction, library, ms_error, ms_observer
from .nodes import Nodes

# The longest wait for Ctrl-C, should the signal reach another thread than the one that waits.
POLL_SECONDS = 0.05

# It runs no Python code, so a KeyboardInterrupt cannot be raised, and lost, within it.
APPEND_NOTE = NoteFunction(list.append)


class Refusal(Error):
    """The library's MS_ERROR_USAGE, the one failure that leaves a tracker as it was."""


class Handle:
    """Owns one of the library's objects, and passes to it as a pointer."""

    def __init__(self, address: int, free: Callable[[c_void_p], None], kept: object = None) -> None:
        self._as_parameter_ = c_void_p(address)
        self.free = free
        self.kept = kept

    def __del__(self) -> None:
        self.free(self._as_parameter_)


def text_of(message: bytes, nodes: Nodes | None) -> str:
    text = message.decode(errors="replace")
    return text if nodes is None else nodes.named_in(text)


def exception_of(error: ms_error, nodes: Nodes | None = None) -> Error:
    message = in_python_terms(text_of(error.message, nodes))
    return Refusal(message) if error.status == ERROR_USAGE else Error(message)


class Observer:
    """Makes calls that can be cancelled, and collects their notes."""

    def __init__(self) -> None:
        self.unread: list[bytes] = []
        self.nodes: Nodes | None = None  # those that the messages name by number
        self.struct = ms_observer(note=APPEND_NOTE, context=self.unread)
        self._as_parameter_ = byref(self.struct)

    def report(self) -> tuple[str, ...]:
        """Passes on the notes that have come since the last time, and returns them."""
        lines = [text_of(line, self.nodes) for line in self.unread]
        self.unread.clear()
        return report(lines)

    def run(self, function: Any, *arguments: object, free: Any = None) -> Any:
        """The result of a function whose last parameter is an ms_error, as a Handle if there is a way to free it.

        Python sees a signal only while its main thread runs Python code, so the function gets a thread of its own."""
        error = ms_error()
        results: list[object] = []
        ended = threading.Event()

        def work() -> None:
            try:
                result = function(*arguments, byref(error))
                results.append(Handle(result, free, kept=self) if result and free else result)
            finally:
                ended.set()

        worker = threading.Thread(target=work, name="motifstream", daemon=True)
        try:
            worker.start()
            while not ended.wait(POLL_SECONDS):
                pass
        except BaseException:
            library.ms_cancel(self)
            while worker.is_alive() and not ended.wait(POLL_SECONDS):
                pass
            raise
        if not results[0]:
            self.report()
            raise exception_of(error, self.nodes)
        return results[0]
