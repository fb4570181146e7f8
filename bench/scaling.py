"""Every command at a size and at ten times that, and how soon Ctrl-C is obeyed."""
import signal
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from measure import EXAMPLES, measure, require, table
from peers import Peers

SIZE = 30_000


def right(size: int) -> str:
    return "f (" * size + "I x" + ")" * size


def library(size: int, first: str = "K") -> str:
    return f"d0 = {first}\n" + "".join(f"d{i + 1} = I d{i}\n" for i in range(size))


def definitions(size: int) -> str:
    return library(size) + f"d{size} a b\n"


def answer(size: int) -> str:
    return library(size, "S (K (S I)) K") + f"swap = d{size}\n"


def substitutions(size: int) -> str:
    return "x0" + "".join(f"[x{i} := I x{i + 1}]" for i in range(size))


def lets(size: int) -> str:
    return "let d0 = K; " + "".join(f"d{i + 1} = I d{i}; " for i in range(size)) + f"in d{size} a b"


def chain(size: int) -> str:
    return "a0 -> " + "".join(f"(a{i} -> a{i + 1}) -> " for i in range(size)) + f"a{size}"


def text_program(size: int) -> str:
    return 'K (print "' + "".join(chr(97 + i * i % 26) for i in range(size)) + '")'


JOBS: list[tuple[str, str, Callable[[int], str]]] = [
    ("eval", "a deep term", right),
    ("eval", "many terms", lambda size: "S K K x\n" * size),
    ("eval", "a chain of definitions", definitions),
    ("eval", "a chain of lets", lets),
    ("eval", "a chain of substitutions", substitutions),
    ("eval --strategy applicative", "nested redexes", lambda n: "I (" * n + "x" + ")" * n),
    ("eval --to lambda", "a deep term", lambda size: "\\f x." + right(size)),
    ("", "many definitions, in the REPL", definitions),
    ("trace", "a deep term", right),
    ("compile", "a chain of definitions", definitions),
    ("compile -o SCRATCH.skb", "a deep term", right),
    ("run -f -", "a long text", text_program),
    ("run --engine native -f -", "a long text", text_program),
    ("type", "a chain of definitions", definitions),
    ("type", "each definition of a chain", library),
    ("type", "an error deep down", lambda size: "K (" * size + "S I I" + ")" * size),
    ("prove --to debruijn", "a chain of implications", chain),
    ("prove", "many formulas", lambda size: "(a -> b) -> ~b -> ~a\n" * size),
    ("equiv", "two deep terms", lambda size: right(size) + ";" + right(size).replace("I x", "x")),
    ("verify", "a long derivation", lambda size: "W W W\n" * size),
    ("verify --loose", "two deep terms", lambda n: "I (" * n + "x" + ")" * n + " = x"),
    ("check EXAMPLES/swap.exercise -", "a chain of definitions", answer),
    ("draw", "a deep term", right),
    ("draw --shared --dot", "a deep term", right),
]
ENDLESS = ["eval (λt.t(t)(t)(t)(t)(t)SS)(λf.λx.f(f(x)))",
           "eval --strategy applicative SSS(SSS)(SSS)",
           "run --engine graph K(reverse(from(0)))", "run --engine native K(reverse(from(0)))",
           "census --leaves 14", "find \\a.\\b.\\c.\\d.d(c)(b)(a)"]


def growth(ski: Path) -> None:
    rows = []
    with tempfile.TemporaryDirectory() as scratch:
        for command, what, make in JOBS:
            words = [word.replace("SCRATCH", f"{scratch}/out").replace("EXAMPLES", str(EXAMPLES))
                     for word in command.split()]
            small, large = (measure([ski, *words, "--timeout", "0", "--max-output", "0"],
                                    make(size).encode(), repeats=1) for size in [SIZE, 10 * SIZE])
            require(small.status == large.status <= 1, f"{command} on {what}")
            rows.append([f"`ski {command}`".replace(" `", "`"), what, f"{small.seconds:.3g}",
                         f"{large.seconds:.3g}", f"{large.seconds / small.seconds:.0f}×"])
    table(f"At {SIZE:,} and {10 * SIZE:,} parts, seconds",
          ["Command", "Input", "small", "large", "growth"], rows)


def interruption(ski: Path) -> None:
    rows = []
    for command in ENDLESS:
        delays = []
        for wait in [0.3, 0.7, 1.1, 1.6]:
            process = subprocess.Popen([ski, *command.split(), "--max-memory", "0"],
                                       stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL,
                                       stderr=subprocess.DEVNULL)
            time.sleep(wait)
            start = time.perf_counter()
            process.send_signal(signal.SIGINT)
            require(process.wait() == 130, f"interrupting {command}")
            delays.append(time.perf_counter() - start)
        rows.append([f"`ski {command}`", f"{max(delays) * 1000:.0f}"])
    table("From Ctrl-C to exit, the worst of four, ms", ["Command", "delay"], rows)


def suite(ski: Path, _: Peers) -> None:
    growth(ski)
    interruption(ski)
