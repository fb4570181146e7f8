"""`ski eval`: against `ski run`, on deep spines, and at start-up. Also endless streams."""
import statistics
import time
from pathlib import Path

from measure import WORKLOADS, output_of, require, seconds, succeed, table
from peers import Peers


def numeral(value: int) -> str:
    return "(S (S (K S) K) " * (value - 1) + "I" + ")" * (value - 1)


def twins(ski: Path) -> None:
    rows = []
    for term in sorted(WORKLOADS.glob("*.ski")):
        expected = term.read_text().split("normal form: ")[1][0].encode()
        program = term.with_suffix(".lazy")
        row = [f"`{term.stem}`"]
        for engine in ["auto", "graph"]:
            evaluated = succeed([ski, "eval", "--engine", engine, term], repeats=5)
            ran = succeed([ski, "run", "--engine", engine, program], repeats=5)
            require(evaluated.output == expected + b"\n" and ran.output == expected, term.name)
            row += [seconds(evaluated), seconds(ran), f"{evaluated.seconds / ran.seconds:.2f}"]
        rows.append(row)
    table("`ski eval` and `ski run`, seconds",
          ["Workload", "eval", "run", "eval / run", "graph: eval", "run", "eval / run"], rows)


def deep_spines(ski: Path) -> None:
    rows = []
    for exponent in [13, 14, 15]:
        term = f"{numeral(exponent)} {numeral(3)} (S (S I (K (K I))) (K K)) K y n"
        run = succeed([ski, "eval", "--engine", "graph", term])
        require(run.output == b"n\n", f"3^{exponent} negations")
        rows.append([f"3^{exponent}", seconds(run), f"{run.seconds / 3 ** exponent * 1e9:.0f}"])
    table("`power` at three sizes, on the graph reducer", ["Negations", "seconds", "ns each"], rows)


def streams(ski: Path) -> None:
    rows = []
    for engine in ["graph", "native"]:
        command: list[str | Path] = [ski, "run", "--engine", engine, "--from", "lazyk", "I"]
        runs = [succeed(command, b"y\n" * (size // 2), repeats=1) for size in [10**6, 10**8]]
        rows.append([engine, *(f"{run.peak_mib:.1f}" for run in runs)])
    table("Copying a stream, peak MiB", ["Engine", "1 MB", "100 MB"], rows)


def start_up(ski: Path) -> None:
    """Timed without GNU time, whose own start would be most of the figure."""
    times = []
    for _ in range(101):
        start = time.perf_counter()
        output = output_of([ski, "eval", "S K K x"])
        times.append(time.perf_counter() - start)
        require(output == b"x\n", "S K K x")
    print(f"\n`ski eval 'S K K x'`: {statistics.median(times) * 1000:.1f} ms")


def suite(ski: Path, _: Peers) -> None:
    twins(ski)
    deep_spines(ski)
    streams(ski)
    start_up(ski)
