"""Lazy K programs on our engines and on other interpreters."""
from dataclasses import dataclass
from pathlib import Path

from measure import WORKLOADS, Run, measure, require, seconds, speed_up, succeed, summary, table
from peers import Peers


@dataclass(frozen=True)
class Workload:
    name: str
    program: Path
    stdin: bytes = b""
    limit: int | None = None


def workloads(peers: Peers) -> list[Workload]:
    found = []
    if repo := peers.lazyk_repo:
        # Each is large enough to take the native engine about 0.2 s.
        words = (repo / "test-data/words_2000").read_bytes().splitlines(keepends=True) * 15
        for name, count in [("sort", 2000), ("bwt", 300), ("rot13", 30_000)]:
            found.append(Workload(f"`{name}.lazy`, {count:,} words", repo / f"eg/{name}.lazy",
                                  b"".join(words[:count])))
        found += [Workload("`primes.lazy`, 3,400 bytes", repo / "eg/primes.lazy", b"", 3400),
                  Workload("`calc.lazy`, 550-digit factors", repo / "eg/calc.lazy",
                           b"1234567890" * 55 + b"*" + b"9876543210" * 55 + b"\n")]
    if repo := peers.lambdalisp_repo:
        for name in ["counter.lisp", "metacircular.lisp"]:
            text = (repo / "examples" / name).read_bytes()
            found.append(Workload(f"LambdaLisp, `{name}`", repo / "bin/lambdalisp.lazy", text))
    return found + [Workload(f"our `{path.name}`", path)
                    for path in sorted(WORKLOADS.glob("*.lazy"))]


def on_peer(peer: Path | None, workload: Workload, ours: Run) -> Run | None:
    if peer is None:
        return None
    run = measure([peer, workload.program], workload.stdin, workload.limit, peer=True, patience=45)
    require(run.status != 0 or run.digest == ours.digest, f"{peer.name} on {workload.name}")
    return run


def suite(ski: Path, peers: Peers) -> None:
    rows = []
    ratios = []
    for workload in workloads(peers):
        ours = succeed([ski, "run", "--engine", "graph", workload.program], workload.stdin,
                       workload.limit)
        irori = on_peer(peers.irori, workload, ours)
        fastest = on_peer(peers.msullivan, workload, ours)
        row = [workload.name, seconds(irori), seconds(fastest), seconds(ours), "–"]
        if ratio := speed_up(fastest, ours):
            ratios.append((str(workload.program), ratio))
            row[-1] = f"{ratio:.1f}×"
        rows.append(row)
    if ratios:
        rows.append(["geometric mean", "", "", "", summary(ratios)])
    table("Lazy K, seconds", ["Workload", "irori", "msullivan", "graph", "speed-up"], rows)
