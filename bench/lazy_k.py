"""Lazy K programs on our engines and on other interpreters."""
from dataclasses import dataclass
from pathlib import Path

from measure import WORKLOADS, Run, geometric_mean, measure, require, seconds, succeed, table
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
        for name, words in [("sort", 2000), ("bwt", 100)]:
            text = (repo / f"test-data/words_{words}").read_bytes()
            found.append(Workload(f"`{name}.lazy`, {words} words", repo / f"eg/{name}.lazy", text))
    if repo := peers.lambdalisp_repo:
        for name in ["counter.lisp", "metacircular.lisp"]:
            text = (repo / "examples" / name).read_bytes()
            found.append(Workload(f"LambdaLisp, `{name}`", repo / "bin/lambdalisp.lazy", text))
    own = ["tak", "ackermann"]
    return found + [Workload(f"`{name}.lazy`", WORKLOADS / f"{name}.lazy") for name in own]


def describe(peer: Run | None) -> str:
    """A peer that gives up has still taken at least that long."""
    return f"> {peer.seconds:.3g}" if peer and peer.status != 0 else seconds(peer)


def on_peer(peer: Path | None, workload: Workload, ours: Run) -> Run | None:
    if peer is None:
        return None
    run = measure([peer, workload.program], workload.stdin, workload.limit, peer=True)
    require(run.status != 0 or run.digest == ours.digest, f"{peer.name} on {workload.name}")
    return run


def suite(ski: Path, peers: Peers) -> None:
    rows = []
    ratios = []
    for workload in workloads(peers):
        ours = succeed([ski, "run", "--engine", "graph", workload.program], workload.stdin)
        irori = on_peer(peers.irori, workload, ours)
        fastest = on_peer(peers.msullivan, workload, ours)
        row = [workload.name, describe(irori), describe(fastest), seconds(ours), "–"]
        if fastest:
            ratios.append(fastest.seconds / ours.seconds)
            row[-1] = f"{ratios[-1]:.1f}×"
        rows.append(row)
    if ratios:
        rows.append(["geometric mean", "", "", "", f"{geometric_mean(ratios):.1f}×"])
    table("Lazy K, seconds", ["Workload", "irori", "msullivan", "graph", "speed-up"], rows)
