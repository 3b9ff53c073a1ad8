"""What happens to files, however briefly, as inotify tells it."""

import ctypes
import os
import select
import struct

from program import PATIENCE

CLOSED_AFTER_READING, MOVED_IN, CREATED, DELETED = 0x10, 0x80, 0x100, 0x200
HEADER = struct.Struct("iIII")


class Watch:
    def __init__(self, path, kinds):
        system = ctypes.CDLL(None)
        descriptor = system.inotify_init1(os.O_NONBLOCK | os.O_CLOEXEC)
        assert system.inotify_add_watch(descriptor, path.encode(), kinds) >= 0
        self.queue = open(descriptor, "rb", buffering=0)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.queue.close()

    def events(self):
        """The kind and the file's name of each event so far."""
        data, found = self.queue.readall() or b"", []
        while data:
            _, kind, _, length = HEADER.unpack_from(data)
            found.append((kind, data[HEADER.size:][:length].rstrip(b"\0").decode()))
            data = data[HEADER.size + length:]
        return found

    def wait(self):
        assert select.select([self.queue], [], [], PATIENCE)[0], "waited in vain"
