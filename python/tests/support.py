"""What several of the tests need."""
import os
import subprocess
import sys
import textwrap
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
ENGINES = ["auto", "graph", "portable",
           *(["native"] if os.environ.get("SKI_NATIVE") != "0" else [])]
# Long enough for a loaded machine. It bounds a hang, and measures nothing.
PATIENCE = 90

OMEGA = "S I I (S I I)"
# It grows for ever, so no loop can be proved.
GROWING = r"(\t.t t t t t t S S) (\f x.f (f x))"


def _spin():
    """Permutes its arguments in constant memory, and repeats only after 2 * 10**11 steps."""
    cycles = [[f"x{length}_{place}" for place in range(length)]
              for length in (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31)]
    before = " ".join(name for cycle in cycles for name in cycle)
    after = " ".join(name for cycle in cycles for name in cycle[1:] + cycle[:1])
    arguments = " ".join("K" if place == 0 else "S" for cycle in cycles
                         for place in range(len(cycle)))
    return f"spin {before} = spin {after}\nspin {arguments}"


SPIN = _spin()


def run_script(source):
    """Runs Python that could crash or hang, and returns what it printed."""
    preamble = ("import os, signal, sys, threading, time\nimport ski\n"
                f"SPIN = {SPIN!r}\nENDLESS = ski.Limits(max_steps=0, timeout=0)\n")
    done = subprocess.run([sys.executable, "-X", "dev", "-c", preamble + textwrap.dedent(source)],
                          capture_output=True, text=True, timeout=PATIENCE, check=False)
    assert (done.returncode, done.stderr) == (0, ""), f"status {done.returncode}: {done.stderr}"
    return done.stdout.splitlines()
