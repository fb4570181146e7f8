"""What scripts/run installs and builds, on a mock of a machine that has nothing yet."""
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from support import PATIENCE

ROOT = Path(__file__).resolve().parents[2]
MOCKS = {
    "sudo": 'exec "$@"',
    "dpkg-query": '[[ -e $HOME/installed/${*: -1} ]] && echo installed',
    "apt-get": '''if [[ -e $HOME/$1-fails ]]; then
  mapfile -t errors <"$HOME/$1-fails"
  ((${#errors[@]} == 0)) || { echo "${errors[0]}" >&2; echo "$1" >"$HOME/failed"; exit 100; }
fi
[[ $1 == install ]] || exit 0
for word in "${@:2}"; do [[ $word == -* ]] || touch "$HOME/installed/$word"; done''',
    # Each wait ends one of the failures that are in store for apt-get.
    "sleep": '''file=$HOME/$(<"$HOME/failed")-fails; mapfile errors <"$file"
printf %s "${errors[@]:1}" >"$file"''',
    "cmake": '''[[ $1 == --build ]] || exit 0
all=$*; echo "${all#*--target }" >>"$HOME/builds"
cp "$HOME/bin/program" build/ski
[[ $all != *ski-mpi* ]] || cp build/ski build/ski-mpi''',
    "program": 'echo "ran $*"',
}


class FirstRun(unittest.TestCase):
    def setUp(self):
        self.home = Path(self.enterContext(tempfile.TemporaryDirectory()))
        shutil.copytree(ROOT / "scripts", self.home / "scripts")
        for name in ["bin", "installed", "CMakeFiles", "cmake", "include", "prelude", "src"]:
            (self.home / name).mkdir()
        for name in "bash cp dirname env find flock getconf mkdir touch".split():
            (self.home / "bin" / name).symlink_to(shutil.which(name))
        for name, text in MOCKS.items():
            (self.home / "bin" / name).write_text(f"#!/usr/bin/env bash\n{text}\n")
            (self.home / "bin" / name).chmod(0o755)

    def start(self, *arguments, **variables):
        return subprocess.Popen([self.home / "scripts/run", *arguments], text=True,
                                env={"HOME": self.home, "PATH": self.home / "bin", **variables},
                                stdout=subprocess.PIPE, stderr=subprocess.PIPE)

    def use(self, *arguments, **variables):
        output, errors = self.start(*arguments, **variables).communicate(timeout=PATIENCE)
        self.assertEqual(output, f"ran {' '.join(arguments)}\n", errors)

    def state(self):
        extras = [path.name for pattern in ["*mpi*", "graphviz"]
                  for path in (self.home / "installed").glob(pattern)]
        return extras, (self.home / "builds").read_text().splitlines()

    def test_plain_commands_get_the_program_alone_and_once(self):
        self.use("eval", "S K K x")
        self.use("census")
        self.use("eval", "x", OMPI_COMM_WORLD_RANK="0")
        self.use("census", "--no-mpi", OMPI_COMM_WORLD_RANK="0")
        self.use("census", OMPI_COMM_WORLD_RANK="0", SKI_MPI="Off")
        self.assertTrue((self.home / "installed/g++").exists())
        self.assertEqual(self.state(), ([], ["ski_program"]))

    def test_a_picture_gets_graphviz_and_no_second_build(self):
        self.use("draw", "-o", "tree.dot", "S")
        self.assertEqual(self.state(), ([], ["ski_program"]))
        self.use("draw", "--output=tree.SVG", "S")
        self.assertEqual(self.state(), (["graphviz"], ["ski_program"]))

    def test_one_of_a_launchers_ranks_builds_ski_mpi(self):
        ranks = [self.start("census", OMPI_COMM_WORLD_RANK=rank) for rank in "012"]
        for rank in ranks:
            self.assertEqual(rank.communicate(timeout=PATIENCE)[0], "ran census\n")
        self.assertEqual(self.state(), (["libopenmpi-dev"], ["ski_program ski-mpi"]))

    def test_a_busy_apt_is_waited_for(self):
        busy = "E: Could not get lock /var/lib/{}. It is held by process 7 (apt)\n"
        (self.home / "update-fails").write_text(busy.format("apt/lists/lock") * 3)
        (self.home / "install-fails").write_text(busy.format("dpkg/lock-frontend") * 2)
        output, errors = self.start("eval", "x").communicate(timeout=PATIENCE)
        self.assertEqual(output, "ran eval x\n", errors)
        self.assertEqual(errors.count("Waiting"), 2)
        self.assertTrue((self.home / "installed/g++").exists())

    def fails_with(self, message, times):
        (self.home / "update-fails").write_text(message * times)
        run = self.start("eval", "x")
        output, errors = run.communicate(timeout=PATIENCE)
        self.assertEqual((run.returncode, output), (100, ""))
        self.assertIn(message, errors)

    def test_the_wait_for_apt_has_an_end(self):
        self.fails_with("E: Could not get lock /var/lib/apt/lists/lock\n", 1000)

    def test_any_other_failure_of_apt_is_not_waited_for(self):
        self.fails_with("E: The list of sources could not be read.\n", 1)

    def test_ski_mpi_does_not_go_stale(self):
        self.use("census", OMPI_COMM_WORLD_RANK="0")
        (self.home / "build/built").unlink()
        self.use("eval", "x")
        self.assertEqual(self.state()[1], ["ski_program ski-mpi"] * 2)
