"""Installing and embedding, each outside the checkout."""
import ctypes
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from support import SKI

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(SKI).parent
# Embedding has to work where these are missing.
NO_FRONT_END = [f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON"
                for name in ["CLI11", "nlohmann_json", "PkgConfig", "MPI", "GTest"]]

PLUGIN_PROJECT = """cmake_minimum_required(VERSION 3.25)
project(plugin LANGUAGES CXX)
find_package(ski REQUIRED)
add_library(plugin SHARED plugin.cpp)
target_link_libraries(plugin PRIVATE ski::ski)
target_link_options(plugin PRIVATE -Wl,--no-undefined)
"""
PLUGIN_SOURCE = r"""#include <ski/ski.h>
extern "C" int power() {
  ski::Session session;
  const auto term = session.parse("two f x = f (f x); two two two two");
  const auto number = session.as_number(*term, ski::Engine::Native);
  return number ? static_cast<int>(*number) : -1;
}
"""


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, check=False, **options)
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-2000:]
    return done.stdout


class Install(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def assert_embeds(self, *options):
        shutil.copytree(ROOT / "examples/embed", self.folder / "embed")
        build = self.folder / "embed/build"
        run("cmake", "-GNinja", "-S", build.parent, "-B", build, *NO_FRONT_END, *options)
        run("cmake", "--build", build, "--parallel", str(os.cpu_count()))
        self.assertEqual(run(build / "embed"), "S (K (S I)) K a f\nf a\n")

    def assert_complete(self, prefix):
        self.assertEqual(run(prefix / "bin/ski", "eval", "S K K x"), "x\n")
        for name in ["share/man/man1/ski.1", "share/bash-completion/completions/ski",
                     "share/zsh/vendor-completions/_ski"]:
            self.assertIn("census", (prefix / name).read_text())
        self.assertEqual((prefix / "libexec/ski/ski-mpi").exists(), (BUILD / "ski-mpi").exists())
        notices = (prefix / "share/doc/ski/notices.txt").read_text()
        self.assertIn("University of Cincinnati", notices)
        self.assertNotIn("NOT FOUND", notices)
        is_static = "SKI_STATIC:BOOL=ON" in (BUILD / "CMakeCache.txt").read_text()
        for library in ["utf8proc", "libedit", "The GNU C Library"]:
            self.assertEqual(f"==== {library} ====" in notices, is_static)
        self.assertEqual("Version 2.1, February 1999" in notices, is_static)
        self.assertEqual((prefix / "bin/ski").stat().st_size, Path(SKI).stat().st_size)
        self.assert_embeds(f"-DCMAKE_PREFIX_PATH={prefix}")

    def test_cmake_install(self):
        run("cmake", "--install", BUILD, "--prefix", self.folder / "prefix")
        self.assert_complete(self.folder / "prefix")

    def test_shared_object_keeps_the_native_engine(self):
        run("cmake", "--install", BUILD, "--prefix", self.folder / "prefix")
        (self.folder / "CMakeLists.txt").write_text(PLUGIN_PROJECT)
        (self.folder / "plugin.cpp").write_text(PLUGIN_SOURCE)
        run("cmake", "-GNinja", "-S", self.folder, "-B", self.folder / "build", *NO_FRONT_END,
            f"-DCMAKE_PREFIX_PATH={self.folder / 'prefix'}")
        run("cmake", "--build", self.folder / "build")
        has_native = "SKI_NATIVE:BOOL=ON" in (BUILD / "CMakeCache.txt").read_text()
        plugin = ctypes.CDLL(str(self.folder / "build/libplugin.so"))
        self.assertEqual(plugin.power(), 65536 if has_native else -1)

    @unittest.skipIf("SKI_QUICK_TESTS" in os.environ, "it compiles the library afresh")
    def test_fetch_content_without_the_native_engine(self):
        repository = self.folder / "ski"
        for name in ["cmake", "include", "prelude", "src", "std"]:
            shutil.copytree(ROOT / name, repository / name)
        shutil.copy(ROOT / "CMakeLists.txt", repository)
        for command in ["init -b main", "add .", "-c user.name=test -c user.email= commit -m all"]:
            run("git", *command.split(), cwd=repository)
        self.assert_embeds(f"-DSKI_GIT_URL={repository.as_uri()}", "-DSKI_NATIVE=OFF")
