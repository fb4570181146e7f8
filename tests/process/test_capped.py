"""Large inputs, under the caps that a shell's ulimit sets. Sanitizers cannot run under these."""
import resource
import sys
import unittest

from support import ski

CAPS = {resource.RLIMIT_STACK: 8 << 20, resource.RLIMIT_AS: 4_000_000 * 1024}
DEPTH = 10_000_000

# It has a normal form, which no memory holds.
TOWER = r"(\t.t t t t t t S S) (\f x.f (f x))"


class Capped(unittest.TestCase):
    def assert_prints(self, expected, *arguments, stdin):
        done = ski(*arguments, "--timeout", "0", stdin=stdin, caps=CAPS)
        self.assertEqual((done.returncode, done.stderr), (0, b""))
        self.assertTrue(done.stdout == expected + b"\n", done.stdout[:100])

    def test_deep_to_the_left(self):
        self.assert_prints(b"f" + b" x" * DEPTH, "eval",
                           stdin=b"(" * DEPTH + b"I f" + b" x)" * DEPTH)

    def test_deep_to_the_right(self):
        self.assert_prints(b"K (" * (DEPTH - 1) + b"K x" + b")" * (DEPTH - 1), "eval",
                           stdin=b"K (" * DEPTH + b"I x" + b")" * DEPTH)

    def test_deep_redexes(self):
        self.assert_prints(b"x", "eval", stdin=b"I " * DEPTH + b"x")
        self.assert_prints(b"x", "eval", "--strategy", "applicative",
                           stdin=b"`i" * DEPTH + b"x")

    def test_deep_lambdas(self):
        depth = DEPTH // 10
        self.assert_prints("λ".encode() * depth + b"1", "eval", "--to", "debruijn",
                           stdin=b"\\x." * depth + b"x")

    def test_a_runaway_term_stops_at_a_default_limit(self):
        done = ski("eval", TOWER, caps={resource.RLIMIT_AS: 3 << 30})
        self.assertEqual(done.returncode, 3)
        self.assertRegex(done.stderr, b"raise it with --(max-memory|timeout)")

    def test_refused_memory_is_an_error(self):
        done = ski("eval", TOWER, caps={resource.RLIMIT_AS: 100 << 20})
        self.assertEqual(done.returncode, 3)
        self.assertIn(b"out of memory", done.stderr)

    def test_falls_back_where_the_native_engine_gets_no_memory(self):
        self.assert_falls_back(caps={resource.RLIMIT_AS: 300 << 20})

    def test_falls_back_where_executable_memory_is_refused(self):
        deny = ("import ctypes, os, sys; sys.exit(77) if ctypes.CDLL(None).prctl(65, 1, 0, 0, 0) "
                "else os.execv(sys.argv[1], sys.argv[1:])")  # 65 is PR_SET_MDWE.
        if ski("--version", under=[sys.executable, "-c", deny]).returncode == 77:
            self.skipTest("this kernel cannot refuse executable memory")
        self.assert_falls_back(under=[sys.executable, "-c", deny])

    def assert_falls_back(self, **options):
        done = ski("run", "interact reverse", stdin=b"abc", **options)
        self.assertEqual((done.returncode, done.stdout, done.stderr), (0, b"cba", b""))
        done = ski("run", "--engine", "native", "interact reverse", **options)
        self.assertEqual(done.returncode, 2)
        self.assertIn(b"native engine is unavailable", done.stderr)

    def test_an_endless_stream_needs_little_memory(self):
        for engine in ["graph", "auto"]:
            done = ski("run", "--engine", engine, "--max-memory", "16M", "--max-output", "3M",
                       "interact (map succ)", stdin=bytes(4 << 20))
            self.assertIn(b"--max-output", done.stderr)
