"""The packages in dist/, each at its job outside the checkout. scripts/package --check runs it."""
import functools
import http.server
import re
import shutil
import subprocess
import tempfile
import threading
import unittest
import urllib.request
from pathlib import Path

from support import PATIENCE
from test_install import NO_FRONT_END, ROOT, run
from test_search import MPIRUN

PACKAGES = {name: next((ROOT / "dist").glob(f"{name}_*.deb"))
            for name in ["ski", "ski-mpi", "libski-dev"]}
BOOST, XBYAK = "Boost Software License", "MITSUNARI Shigeo"
CLI11, JSON = "University of Cincinnati", "Niels Lohmann"


def depends(name):
    return run("dpkg-deb", "--field", PACKAGES[name], "Depends").strip().split(", ")


class QuietHandler(http.server.SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


class Packages(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.usr = self.folder / "usr"

    def extract(self, *names):
        for name in names:
            run("dpkg-deb", "--extract", PACKAGES[name], self.folder)

    def test_lintian_has_no_error_and_no_warning(self):
        run("lintian", "--no-override", "--fail-on", "error,warning", *PACKAGES.values())

    def test_ski_needs_only_the_libraries_that_it_loads(self):
        self.assertEqual({entry.split()[0] for entry in depends("ski")} - {"libgcc-s1"},
                         {"libc6", "libedit2", "libstdc++6", "libutf8proc2"})

    def test_ski_evaluates_and_has_a_manual(self):
        self.extract("ski")
        self.assertEqual(run(self.usr / "bin/ski", "eval", "S K K x", cwd=self.folder), "x\n")
        manual = run("man", "-M", self.usr / "share/man", "ski")
        self.assertIn("SEE ALSO", manual)
        for path in ["share/ski/playground", "share/doc/ski/docs/tutorial.md"]:
            self.assertIn(f"/usr/{path}", manual)
            self.assertTrue((self.usr / path).exists())
        self.assertEqual({path.name for path in self.usr.glob("share/ski/course/*")},
                         {path.name for path in ROOT.glob("course/*.exercise")})

    def test_ski_builds_an_executable_and_a_page_with_no_other_program(self):
        self.extract("ski")
        for name in ["lisp", "lisp.html"]:
            subprocess.run([self.usr / "bin/ski", "build", "-o", self.folder / name,
                            self.usr / "share/doc/ski/examples/lisp/main.ski"], env={}, check=True)
        done = subprocess.run([self.folder / "lisp"], input=b"(+ 1 2)", env={}, capture_output=True,
                              check=True)
        self.assertEqual(done.stdout, b"3\n")
        self.assertLess((self.folder / "lisp").stat().st_size, 4_000_000)
        self.assertIn(XBYAK.encode(), (self.folder / "lisp").read_bytes())
        self.assertIn("Rich Felker", (self.folder / "lisp.html").read_text())

    def test_the_playground_is_served_whole_with_its_notices(self):
        self.extract("ski")
        handler = functools.partial(QuietHandler, directory=self.usr / "share/ski/playground")
        server = self.enterContext(http.server.HTTPServer(("127.0.0.1", 0), handler))
        threading.Thread(target=server.serve_forever).start()
        self.addCleanup(server.shutdown)
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))

        def get(path):
            with opener.open(f"http://127.0.0.1:{server.server_port}/{path}") as reply:
                return reply.read()

        # From the page to its script, to that one's worker, to the engine.
        body = get("")
        for name in [rb"index-[\w-]+\.js", rb"worker-[\w-]+\.js", rb"engine-[\w-]+\.wasm"]:
            body = get("assets/" + re.search(name, body)[0].decode())
        self.assertEqual(body[:4], b"\0asm")
        notices = get("notices.txt").decode()
        for words in [BOOST, JSON, "The Emscripten Authors", "Rich Felker", "Apache License",
                      "Marijn Haverbeke", "==== style-mod ", "==== vite ", "Michael Daines",
                      "Clark Cooper", "Eclipse Public License", "/graphviz-"]:
            self.assertIn(words, notices)
        for words in [XBYAK, "==== eslint", "NOT FOUND"]:
            self.assertNotIn(words, notices)

    def test_ski_mpi_shares_a_census(self):
        self.assertIn("openmpi-bin", depends("ski-mpi"))
        self.extract("ski", "ski-mpi")
        census = [self.usr / "bin/ski", "census", "--leaves", "1..7"]
        done = subprocess.run([*MPIRUN, "-n", "2", *census], cwd=self.folder, capture_output=True,
                              text=True, check=True, timeout=PATIENCE)
        self.assertEqual(done.stdout, run(*census))
        # Without ski-mpi the table would be the same, but this note would come with it.
        self.assertNotIn("works alone", done.stderr)

    def test_libski_dev_builds_the_example(self):
        self.extract("libski-dev")
        source = shutil.copytree(ROOT / "examples/embed", self.folder / "embed")
        run("cmake", "-GNinja", "-S", source, "-B", source / "build", *NO_FRONT_END,
            f"-DCMAKE_PREFIX_PATH={self.usr}")
        run("cmake", "--build", source / "build")
        self.assertEqual(run(source / "build/embed"), "S (K (S I)) K a f\nf a\n")

    def test_each_has_the_notices_of_what_is_in_it(self):
        self.extract(*PACKAGES)
        for name in PACKAGES:
            text = (self.usr / "share/doc" / name / "copyright").read_text()
            self.assertIn("No licence to ski itself is granted yet", text)
            self.assertIn(BOOST, text)
            self.assertEqual(XBYAK in text, "native" in run(self.usr / "bin/ski", "--version"))
            self.assertEqual((CLI11 in text, JSON in text), (name != "libski-dev",) * 2)
