import os
import shutil
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

from support import PATIENCE, SKI, Terminal, read_until, ski, start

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


class Machine(unittest.TestCase):
    def threads(self, *options, under=()):
        with subprocess.Popen([*under, SKI, "census", "--leaves", "1..13", *options],
                              stdout=subprocess.PIPE) as process:
            read_until(process.stdout.fileno(), rb"\n +7 ")
            count = len(os.listdir(f"/proc/{process.pid}/task"))
            process.kill()
        return count

    def test_jobs_follow_the_cpu_affinity(self):
        one_core = ["taskset", "-c", str(min(os.sched_getaffinity(0)))]
        self.assertEqual(self.threads(under=one_core), self.threads("-j", "1"))
        self.assertGreater(self.threads("-j", "3", under=one_core), self.threads("-j", "1"))

    def find_as_rank(self, variables, *options):
        done = ski("find", "F x = x", *options, env=dict(os.environ, **variables))
        self.assertEqual(done.returncode, 0)
        return done.stdout, b"--no-mpi" in done.stderr

    def test_under_a_launcher_that_mpi_cannot_use_one_rank_works_and_all_say_so(self):
        for rank, size in [("PMI_RANK", "PMI_SIZE"), ("SLURM_PROCID", "SLURM_STEP_NUM_TASKS")]:
            self.assertEqual(self.find_as_rank({rank: "0", size: "2"}), (b"S K K\n", True))
            self.assertEqual(self.find_as_rank({rank: "1", size: "2"}), (b"", True))
            self.assertEqual(self.find_as_rank({rank: "0", size: "1"}), (b"S K K\n", False))

    def test_a_batch_script_is_alone_until_srun_starts_a_step(self):
        batch = {"SLURM_JOB_ID": "7", "SLURM_PROCID": "0", "SLURM_NTASKS": "4"}
        self.assertEqual(self.find_as_rank(batch), (b"S K K\n", False))
        # The shell that salloc starts has a reserved number for its step.
        self.assertEqual(self.find_as_rank({**batch, "SLURM_STEP_ID": "4294967290"}),
                         (b"S K K\n", False))
        step = {**batch, "SLURM_STEP_ID": "0"}
        self.assertEqual(self.find_as_rank(step), (b"S K K\n", True))
        self.assertEqual(self.find_as_rank({**step, "SLURM_PROCID": "1"}), (b"", True))

    def test_a_rank_can_opt_out(self):
        for rank in ["OMPI_COMM_WORLD_RANK", "PMI_RANK", "SLURM_PROCID"]:
            self.assertEqual(self.find_as_rank({rank: "1"}, "--no-mpi"), (b"S K K\n", False))
            self.assertEqual(self.find_as_rank({rank: "1", "SKI_MPI": "0"}), (b"S K K\n", False))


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
