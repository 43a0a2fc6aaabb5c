"""A real FTP server on this machine, which serves a folder to anyone."""

import threading
from pathlib import Path

from pyftpdlib.authorizers import DummyAuthorizer
from pyftpdlib.handlers import FTPHandler
from pyftpdlib.ioloop import IOLoop
from pyftpdlib.servers import FTPServer


class LoopbackFtp:
    """`retrieved` lists the names of the files asked for.

    `mishaps` holds, by command, what to do the next times in its place: each is given the
    connection and the command's argument.
    """

    def __init__(self, folder):
        self.folder, self.retrieved, self.mishaps = folder, [], {}

    def __enter__(self):
        loopback = self

        class Connection(FTPHandler):
            authorizer = DummyAuthorizer()

            def process_command(self, command, *arguments, **options):
                if command == "RETR":
                    loopback.retrieved.append(Path(arguments[0]).name)
                if waiting := loopback.mishaps.get(command):
                    return waiting.pop(0)(self, *arguments)
                return super().process_command(command, *arguments, **options)

        Connection.authorizer.add_anonymous(str(self.folder))
        self._server = FTPServer(("127.0.0.1", 0), Connection, ioloop=IOLoop())
        self.url = f"ftp://127.0.0.1:{self._server.address[1]}"
        self._stopped = threading.Event()
        self._thread = threading.Thread(target=self._serve, daemon=True)
        self._thread.start()
        return self

    def _serve(self):
        while not self._stopped.is_set():
            self._server.ioloop.loop(timeout=0.005, blocking=False)
        self._server.close_all()

    def __exit__(self, *_):
        self._stopped.set()
        self._thread.join()
