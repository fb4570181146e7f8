import signal
import unittest

from support import PATIENCE, read_until, start

ENGINES = ["graph", "auto"]


class Streams(unittest.TestCase):
    def test_output_is_flushed_before_each_wait_for_input(self):
        for engine in ENGINES:
            with self.subTest(engine), start("run", "--engine", engine,
                                             '\\s. putchars "name? " s') as process:
                read_until(process.stdout.fileno(), b"name\\? ")
                process.stdin.write(b"x")
                read_until(process.stdout.fileno(), b"x")
                process.stdin.close()
                self.assertEqual(process.wait(PATIENCE), 0)

    def test_output_is_flushed_during_a_loop_which_ctrl_c_ends(self):
        for engine in ENGINES:
            with self.subTest(engine), start("run", "--engine", engine,
                                             'K (putchars "early" omega)') as process:
                read_until(process.stdout.fileno(), b"early")
                process.send_signal(signal.SIGINT)
                self.assertEqual(process.wait(PATIENCE), 130)

    def test_ctrl_c_ends_a_wait_for_input(self):
        with start("run", '\\s. putchars "?" s') as process:
            read_until(process.stdout.fileno(), b"\\?")
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.wait(PATIENCE), 130)

    def test_the_piped_repl_answers_line_by_line(self):
        with start() as process:
            for line, answer in [(b"K a b\n", b"a\n"), (b"K (\nc) d\n", b"c\n")]:
                process.stdin.write(line)
                read_until(process.stdout.fileno(), answer)
            process.stdin.close()
            self.assertEqual(process.wait(PATIENCE), 0)
