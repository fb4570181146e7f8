"""Running ski as a process: with pipes, with caps, and on a pseudo-terminal."""
import fcntl
import os
import pty
import re
import resource
import select
import struct
import subprocess
import termios
import time

SKI = os.environ["SKI"]
# Long enough for a loaded machine. It bounds a hang, and measures nothing.
PATIENCE = 40


def ski(*arguments, stdin=b"", caps=None, under=(), **options):
    def apply_caps():
        for kind, value in (caps or {}).items():
            resource.setrlimit(kind, (value, value))

    return subprocess.run([*under, SKI, *arguments], input=stdin, capture_output=True,
                          check=False, timeout=PATIENCE, preexec_fn=apply_caps, **options)


def start(*arguments, **options):
    return subprocess.Popen([SKI, *arguments], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                            stderr=subprocess.PIPE, bufsize=0, **options)


def read_until(descriptor, pattern, seen=b""):
    """Returns what came up to the end of the match, and what came after."""
    deadline = time.monotonic() + PATIENCE
    while not (match := re.search(pattern, seen)):
        ready = select.select([descriptor], [], [], max(0, deadline - time.monotonic()))[0]
        try:
            more = os.read(descriptor, 65536) if ready else b""
        except OSError:
            more = b""
        if not more:
            raise AssertionError(f"no {pattern!r} in {seen[-500:]!r}")
        seen += more
    return seen[:match.end()], seen[match.end():]


class Terminal:
    def __init__(self, *arguments, cwd=None, **variables):
        for_tools = {name: os.environ.get(name, "")
                     for name in ["LSAN_OPTIONS", "LLVM_PROFILE_FILE"]}
        env = {"TERM": "xterm", "SKI_HISTORY": "", "HOME": "/nonexistent", **for_tools, **variables}
        self.pid, self.descriptor = pty.fork()
        if self.pid == 0:
            if cwd:
                os.chdir(cwd)
            os.execve(SKI, [SKI, *arguments], env)
        fcntl.ioctl(self.descriptor, termios.TIOCSWINSZ, struct.pack("4H", 40, 200, 0, 0))
        self.unread = b""

    def expect(self, pattern):
        text, self.unread = read_until(self.descriptor, pattern.encode(), self.unread)
        return text.decode()

    def press(self, keys):
        os.write(self.descriptor, keys.encode())

    def enter(self, line, prompt="> "):
        self.expect(f"(^|\n){re.escape(prompt)}")
        self.press(line + "\r")

    def wait(self):
        try:
            while select.select([self.descriptor], [], [], PATIENCE)[0]:
                if not os.read(self.descriptor, 65536):
                    break
        except OSError:
            pass
        os.close(self.descriptor)
        return os.waitstatus_to_exitcode(os.waitpid(self.pid, 0)[1])
