"""Timing whole processes, and printing the results as Markdown tables."""
import hashlib
import os
import resource
import statistics
import subprocess
import tempfile
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

WORKLOADS = Path(__file__).resolve().parent / "workloads"
EXAMPLES = WORKLOADS.parents[1] / "examples"
Command = Sequence[str | Path]


@dataclass(frozen=True)
class Run:
    seconds: float
    peak_mib: float
    status: int
    # The start of the output, and a digest of it all.
    output: bytes
    digest: bytes


def limit_peer(patience: int) -> None:
    """Peers recurse on their input, and should not lose for that alone."""
    resource.setrlimit(resource.RLIMIT_CPU, (patience, patience))
    hard = resource.getrlimit(resource.RLIMIT_STACK)[1]
    resource.setrlimit(resource.RLIMIT_STACK, (hard, hard))


def run_once(command: Command, stdin: bytes = b"", limit: int | None = None,
             peer: bool = False, patience: int = 600) -> Run:
    """With a limit, the process is stopped once it has written that many bytes.

    A peer is stopped after `patience` seconds, and its run counts as unfinished.
    """
    with tempfile.TemporaryFile() as source, tempfile.NamedTemporaryFile("r") as memory:
        source.write(stdin)
        source.seek(0)
        # A child of this process would inherit its peak memory, so GNU time stands between.
        timed = ["/usr/bin/time", "-q", "-f", "%M", "-o", memory.name, *command]
        start = time.perf_counter()
        process = subprocess.Popen(timed, stdin=source, stdout=subprocess.PIPE,
                                   stderr=subprocess.DEVNULL,
                                   preexec_fn=(lambda: limit_peer(patience)) if peer else None)
        assert process.stdout is not None
        output = process.stdout.read(limit or -1)
        seconds = time.perf_counter() - start
        if limit is not None:
            children = Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text()
            for child in children.split():
                os.kill(int(child), 9)
        process.stdout.close()
        status = process.wait()
        if limit is None:
            seconds = time.perf_counter() - start
        elif len(output) == limit:
            status = 0
        return Run(seconds, int(memory.read() or 0) / 1024, status, output[:4096],
                   hashlib.sha256(output).digest())


def measure(command: Command, stdin: bytes = b"", limit: int | None = None, repeats: int = 3,
            peer: bool = False, patience: int = 600) -> Run:
    """The run with the median time. A failure, or a run of over ten seconds, is not repeated."""
    runs = [run_once(command, stdin, limit, peer, patience)]
    if runs[0].status == 0 and runs[0].seconds < 10:
        runs += [run_once(command, stdin, limit, peer) for _ in range(repeats - 1)]
    return sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]


def succeed(command: Command, stdin: bytes = b"", limit: int | None = None,
            repeats: int = 3) -> Run:
    run = measure(command, stdin, limit, repeats)
    if run.status != 0:
        raise SystemExit(f"exit status {run.status}: {' '.join(map(str, command))}")
    return run


def output_of(command: Command, stdin: bytes = b"") -> bytes:
    return subprocess.run(command, input=stdin, capture_output=True, check=True).stdout


def require(condition: bool, complaint: str) -> None:
    if not condition:
        raise SystemExit(f"wrong result: {complaint}")


def geometric_mean(values: Iterable[float]) -> float:
    return statistics.geometric_mean(values)


def summary(ratios: Iterable[tuple[str, float]], digits: int = 1) -> str:
    """The geometric mean and the range over programs. Each counts once, as the mean of its runs."""
    by_program: dict[str, list[float]] = {}
    for program, ratio in ratios:
        by_program.setdefault(program, []).append(ratio)
    means = [geometric_mean(values) for values in by_program.values()]
    return (f"{geometric_mean(means):.{digits}f}× ({min(means):.{digits}f}× to "
            f"{max(means):.{digits}f}×, {len(means)} programs)")


def speed_up(peer: Run | None, ours: Run) -> float | None:
    """A run that the peer did not finish says nothing of its speed."""
    return peer.seconds / ours.seconds if peer and peer.status == 0 else None


def seconds(run: Run | None) -> str:
    if run is None:
        return "–"
    return f"{run.seconds:.3g}" if run.status == 0 else "unfinished"


def table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"\n{title}\n")
    for row in [header, ["---"] * len(header), *rows]:
        print("| " + " | ".join(map(str, row)) + " |", flush=True)
