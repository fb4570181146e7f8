import resource
import tempfile
import unittest
import zlib
from pathlib import Path

from skb_reader import read_skb
from support import ski

FIXTURES = Path(__file__).parents[1] / "fixtures"


def unlambda(term):
    if isinstance(term, str):
        return term.lower()
    return unlambda(term[2]) if term[0] == "=" else f"`{unlambda(term[1])}{unlambda(term[2])}"


def sealed(data):
    return data + zlib.crc32(data).to_bytes(4, "little")


class Skb(unittest.TestCase):
    def setUp(self):
        self.file = Path(self.enterContext(tempfile.TemporaryDirectory())) / "program.skb"

    def test_the_specification_is_enough_to_read_programs(self):
        for name in ["v1-sort.skb", "v1-large.skb"]:
            _, entries, _ = read_skb((FIXTURES / name).read_bytes())
            expected = ski("compile", "--to", "unlambda", FIXTURES / name).stdout.decode()
            self.assertTrue(unlambda(entries[-1][1]) + "\n" == expected, name)

    def test_the_specification_is_enough_to_read_every_token(self):
        convention, entries, _ = read_skb((FIXTURES / "v1-tokens.skb").read_bytes())
        named = ("=", "bulk", ("@", ("@", "S3", "B*"), "α"))
        self.assertEqual((convention, entries), (1, [(True, named), (False, ("@", named, "ι"))]))
        self.assertEqual(read_skb((FIXTURES / "v1-embedded.skb").read_bytes()),
                         (1, [(False, ("λ", "", 0))], b"embedded "))

    def refusal(self, data):
        self.file.write_bytes(data)
        done = ski("run", self.file)
        self.assertIn(b"program.skb", done.stderr)
        self.assertEqual(done.stdout, b"")
        return done.returncode, done.stderr.decode()

    def test_a_newer_file_says_so(self):
        status, message = self.refusal(sealed(b"\x89SK\x08whatever"))
        self.assertEqual(status, 2)
        self.assertIn("needs a newer ski", message)

    def test_a_tiny_file_cannot_declare_a_vast_term(self):
        status, message = self.refusal(sealed(b"\x89SK\x04\xff\xff\xff\xff\x0f\x00\x00"))
        self.assertEqual(status, 2)
        self.assertIn("more than it could hold", message)

    def test_a_failed_write_leaves_the_old_file(self):
        self.file.write_bytes(b"old")
        done = ski("compile", FIXTURES / "v1-sort.skb", "-o", self.file,
                   caps={resource.RLIMIT_FSIZE: 100})
        self.assertEqual(done.returncode, 2)
        self.assertEqual(self.file.read_bytes(), b"old")
        self.assertEqual(list(self.file.parent.iterdir()), [self.file])
