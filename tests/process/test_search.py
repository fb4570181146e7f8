import os
import shutil
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

from support import PATIENCE, SKI, Terminal, ski, start

CENSUS = ["census", "--basis", "s", "--leaves", "9..10", "--csv"]
# Shared memory and loopback only.
MPIRUN = ["mpirun", "--allow-run-as-root", "--oversubscribe", "--mca", "pml", "ob1",
          "--mca", "btl", "self,vader", "--mca", "oob_tcp_if_include", "lo"]


class Checkpoints(unittest.TestCase):
    def test_resumes_after_being_killed_again_and_again(self):
        arguments = ["census", "--leaves", "6..9", "--list", "unknown", "--max-steps", "5000"]
        expected = ski(*arguments).stdout
        file = Path(self.enterContext(tempfile.TemporaryDirectory())) / "checkpoint"
        seen = {b""}
        for kill in [signal.SIGKILL, signal.SIGINT, signal.SIGKILL]:
            with start(*arguments, "-j", "1", "--checkpoint", file) as process:
                while process.poll() is None and (not file.exists() or file.read_bytes() in seen):
                    time.sleep(0.001)
                process.send_signal(kill)
                process.communicate(timeout=PATIENCE)
            seen.add(file.read_bytes())
        self.assertGreater(len(seen), 2)
        self.assertEqual(ski(*arguments, "-j", "3", "--checkpoint", file).stdout, expected)

    def test_progress_has_an_estimate(self):
        terminal = Terminal("census", "--leaves", "13")
        terminal.expect(r"\d+% of 13 leaves, about \d+ s left")
        terminal.press("\x03")
        self.assertEqual(terminal.wait(), 130)


@unittest.skipUnless(Path(SKI).with_name("ski-mpi").exists(), "built without MPI")
class Ranks(unittest.TestCase):
    def test_ranks_give_the_output_of_one_process(self):
        for arguments in [CENSUS, ["census", "--leaves", "8", "--list", "unknown"],
                          ["find", "--all", "F x y z = x z y"]]:
            done = ski(*arguments, under=[*MPIRUN, "-n", "3"])
            self.assertEqual((done.returncode, done.stdout), (0, ski(*arguments).stdout))

    def test_every_rank_is_a_part_of_the_job(self):
        done = subprocess.run([*MPIRUN, "-n", "1", SKI, "census", "--leaves", "12", ":",
                               "-n", "1", SKI, "census", "--leaves", "12", "--basis", "s"],
                              capture_output=True, timeout=PATIENCE, check=False)
        self.assertEqual(done.returncode, 2)
        self.assertIn(b"rank 1 was given a different job", done.stderr)

    def test_a_checkpoint_passes_between_ranks_and_threads(self):
        file = Path(self.enterContext(tempfile.TemporaryDirectory())) / "checkpoint"
        ski(*CENSUS, "--checkpoint", file, "--timeout", "0.3", under=[*MPIRUN, "-n", "2"])
        self.assertTrue(file.exists())
        self.assertEqual(ski(*CENSUS, "--checkpoint", file).stdout, ski(*CENSUS).stdout)

    def test_without_ski_mpi_only_the_first_rank_works(self):
        alone = shutil.copy(SKI, self.enterContext(tempfile.TemporaryDirectory()))
        outputs = [subprocess.run([alone, "find", "F x = x"], capture_output=True, check=True,
                                  env=dict(os.environ, OMPI_COMM_WORLD_RANK=rank)).stdout
                   for rank in "01"]
        self.assertEqual(outputs, [b"S K K\n", b""])
