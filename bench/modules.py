"""Programs in modules: the time to load and check them, and the cost of a profile or a build."""
import tempfile
from pathlib import Path

from measure import EXAMPLES, output_of, require, run_once, succeed, summary, table
from peers import Peers

# Each example with its input, and the bytes of output after which an endless one is stopped.
RUNS: dict[str, tuple[bytes, int | None]] = {
    "lisp/main": (b"(define fib (lambda (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))))"
                  b"(fib 25)", None),
    "sort": (b"".join(b"%d\n" % (n * n % 99991) for n in range(50_000)), None),
    "calculator": (b"12 * (345 - 6789) / 7 + 1000\n" * 20_000, None),
    "brainfuck": (b"-[>-[>++++++++[>+<-]<-]<-]>>>.", None),
    "primes": (b"", 30_000),
}
SHORT_INPUTS = {"hello": b"", "sort": b"b\na\n", "calculator": b"1+2*(3-14)\n",
                "brainfuck": b">,[>,]<[.<]!stressed", "lisp/main": b"(cdr '(a b c))"}


def module(number: int) -> str:
    """A hundred lines, which use the two modules before and the standard library."""
    lines = ["# ski: prelude", "import std/list", *(f"import m{number - back}" for back in (1, 2)
                                                    if number >= back)]
    tree = f"Tree{number}"
    lines.append(f"data {tree} a = Leaf{number} | Node{number} ({tree} a) a ({tree} a)")
    for index in range(19):
        name = f"f{number}_{index}"
        earlier = f"g{number - 1 - index % 2}_{index}" if number >= 2 else "sum"
        lines += [f"{name} : {tree} Nat -> List Nat -> Nat",
                  f"{name} t items = case t of",
                  f"  Leaf{number} -> {earlier} (sort (map (add {index}) items))",
                  f"  Node{number} l x r -> if even x then {name} l items else {name} r [x, 1]",
                  f"g{number}_{index} items = let n = length items in "
                  f"{name} (Node{number} Leaf{number} n Leaf{number}) (take n items)"]
    return "\n".join(lines) + "\n"


def loading(ski: Path, scratch: Path) -> None:
    rows, before = [], 0.0
    for count in (100, 1000):
        for number in range(count):
            (scratch / f"m{number}.ski").write_text(module(number))
        main = scratch / "main.ski"
        main.write_text(f"import m{count - 1}\ng{count - 1}_0\n")
        run = succeed([ski, "type", "--system", "ml", main], repeats=5)
        require(run.output == b"List Nat -> Nat\n", "the type")
        rows.append([count, f"{100 * count:,}", f"{run.seconds:.3f}", f"{run.peak_mib:.0f}",
                     f"{run.seconds / before:.1f}×" if before else ""])
        before = run.seconds
    table("Loading and checking", ["Modules", "lines", "s", "peak MiB", "growth"], rows)


def running(ski: Path, scratch: Path) -> None:
    rows, profiled, built = [], [], []
    for name, (stdin, limit) in RUNS.items():
        source = EXAMPLES / f"{name}.ski"
        output_of([ski, "build", source, "-o", scratch / "program"])
        commands: list[list[str | Path]] = [
            [ski, "run", source], [ski, "run", "--profile", source], [scratch / "program"]]
        plain, profile, alone = (succeed(command, stdin, limit, 7) for command in commands)
        require(plain.digest == profile.digest == alone.digest, name)
        profiled.append((name, profile.seconds / plain.seconds))
        built.append((name, alone.seconds / plain.seconds))
        rows.append([f"`{name}`", f"{plain.seconds:.2f}", f"{profiled[-1][1]:.2f}×",
                     f"{built[-1][1]:.2f}×"])
    rows.append(["geometric mean", "", summary(profiled, 2), summary(built, 2)])
    table("Against ski run", ["Example", "`ski run`, s", "`--profile`", "executable"], rows)


def building(ski: Path, peers: Peers, scratch: Path) -> None:
    rows = []
    for name, stdin in SHORT_INPUTS.items():
        source = EXAMPLES / f"{name}.ski"
        expected = output_of([ski, "run", source], stdin)
        files = [scratch / f"program{extension}" for extension in ("", ".lazy", ".blc8")]
        for file in files:
            output_of([ski, "build", source, "-o", file])
        whole = succeed([files[0]], stdin, repeats=41)
        runs = [whole]
        if peers.msullivan:
            runs.append(run_once([peers.msullivan, files[1]], stdin, peer=True))
        if peers.uni:
            runs.append(run_once([peers.uni], files[2].read_bytes() + stdin, peer=True))
        require(all(run.output == expected for run in runs), name)
        rows.append([f"`{name}`", f"{1000 * whole.seconds:.1f}",
                     *(f"{file.stat().st_size:,}" for file in files), len(runs) - 1])
    table("What ski build makes", ["Example", "a short run, ms", "executable, bytes", "`.lazy`",
                                   "`.blc8`", "peers that agree"], rows)


def suite(ski: Path, peers: Peers) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        loading(ski, Path(scratch))
        running(ski, Path(scratch))
        building(ski, peers, Path(scratch))
