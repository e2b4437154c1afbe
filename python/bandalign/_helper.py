"""A process that does the work of a forked child, and ends with it."""

import contextlib
import os
import queue
import signal
import sys
import threading
from multiprocessing.connection import Connection, Pipe
from typing import Any

from . import _link, _native

_START = "import sys; sys.path.insert(0, sys.argv[1]); import bandalign._helper as h; h.serve()"


class Helper(_link.Link):
    """The link to a helper, which answers one request at a time."""

    def __init__(self) -> None:
        self._connection, theirs = Pipe()
        # The helper ends when this end closes, so no later child may keep a copy.
        os.register_at_fork(after_in_child=self._connection.close)
        home = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
        with theirs:
            try:
                self._pid = os.posix_spawn(
                    sys.executable,
                    [sys.executable, "-I", "-S", "-c", _START, home],
                    os.environ,
                    file_actions=[(os.POSIX_SPAWN_DUP2, theirs.fileno(), 0)],
                    setsigmask=[signal.SIGINT],
                )
            except (OSError, TypeError, ValueError) as error:
                raise RuntimeError(f"after a fork bandalign needs a helper: {error}") from error
        self._turn = threading.Lock()
        self._unwanted: list[int] = []
        self.call = self._call

    def close(self, handle: int) -> None:
        # The garbage collector may get here in the middle of a call.
        self._unwanted.append(handle)
        if self._turn.acquire(blocking=False):
            with contextlib.suppress(RuntimeError), contextlib.ExitStack() as stack:
                stack.callback(self._turn.release)
                self._exchange(None)

    def _call(self, operation: str, handle: int, number: int, items: tuple[object, ...]) -> Any:
        request = operation, handle, number, tuple(map(_native.as_bytes, items))
        with self._turn:
            reply = self._exchange(request)
        if isinstance(reply, Exception):
            raise reply
        return reply

    def _exchange(self, request: object) -> Any:
        unwanted = [self._unwanted.pop() for _ in range(len(self._unwanted))]
        try:
            self._connection.send((unwanted, request))
            return self._connection.recv()
        except BaseException as error:
            # After an interrupt the reply would answer the wrong request.
            self._end()
            if isinstance(error, EOFError | ConnectionError):
                raise RuntimeError("bandalign's helper process has ended") from error
            raise

    def _end(self) -> None:
        if not self._connection.closed:
            _link.forget()
            self._connection.close()
            with contextlib.suppress(OSError):
                os.kill(self._pid, signal.SIGKILL)
                os.waitpid(self._pid, 0)


def serve() -> None:
    """Answer the requests on standard input. Its end is noticed even during a long one."""
    connection: Connection[Any, Any] = Connection(0)
    requests: queue.SimpleQueue[Any] = queue.SimpleQueue()

    def receive() -> None:
        try:
            while True:
                requests.put(connection.recv())
        finally:
            os._exit(0)

    threading.Thread(target=receive, daemon=True).start()
    while True:
        unwanted, request = requests.get()
        try:
            for handle in unwanted:
                _native.call("close", handle, 0, ())
            reply = request and _native.call(*request)
        except Exception as error:
            reply = error
        with contextlib.suppress(OSError):
            connection.send(reply)
