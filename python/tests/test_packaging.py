"""Building and installing the package, offline and outside the checkout."""
import email
import os
import subprocess
import sys
import tarfile

import pytest
from support import ENGINES, ROOT

from ski import _native

USE = f"""
import importlib.metadata, pathlib, sys, ski
assert pathlib.Path(ski.__file__).is_relative_to(sys.prefix)
installed = [file.name for file in importlib.metadata.files("ski-calculus")]
assert "py.typed" in installed and "_native.pyi" in installed
assert importlib.metadata.version("ski-calculus") == ski.__version__
notices = importlib.metadata.distribution("ski-calculus").read_text("licenses/NOTICES.txt")
assert "Wenzel Jakob" in notices and "Boost Software License" in notices
assert ("MITSUNARI Shigeo" in notices) == {"native" in ENGINES} and "CLI11" not in notices
print(ski.Session(prelude=True).parse("interact reverse").run("abc", engine="{ENGINES[-1]}"))
"""


def run(*command, cwd, **variables):
    inherited = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True, check=False,
                          env={**inherited, "PIP_NO_INDEX": "1", "PIP_NO_CACHE_DIR": "1",
                               **variables})
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
    return done.stdout


def assert_installs(requirement, folder, **variables):
    run(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", "venv", cwd=folder)
    python = folder / "venv/bin/python"
    run(python, "-m", "pip", "install", requirement, cwd=folder, **variables)
    assert run(python, "-c", USE, cwd=folder) == "b'cba'\n"


@pytest.fixture(scope="module")
def dist(tmp_path_factory):
    """The source archive, and a wheel made from it with the extension that is under test."""
    folder = tmp_path_factory.mktemp("dist")
    run(sys.executable, "-m", "build", "--outdir", folder, f"-Cmodule={_native.__file__}", ROOT,
        cwd=folder)
    return folder


def test_a_wheel(dist, tmp_path):
    wheel, = dist.glob("ski_calculus-*.whl")
    assert_installs(wheel, tmp_path)


def test_the_source_archive_has_the_metadata_version_that_its_format_requires(dist):
    path, = dist.glob("*.tar.gz")
    with tarfile.open(path) as archive:
        description = archive.extractfile(path.name.removesuffix(".tar.gz") + "/PKG-INFO")
        assert email.message_from_binary_file(description)["Metadata-Version"] == "2.2"


@pytest.mark.skipif("SKI_QUICK_TESTS" in os.environ, reason="it compiles the library afresh")
def test_a_git_url(dist, tmp_path):
    """The repository holds the source archive's files, so this shows that those are complete."""
    with tarfile.open(next(dist.glob("*.tar.gz"))) as archive:
        archive.extractall(tmp_path)
    repository, = tmp_path.iterdir()
    for command in ["init -b main", "add .", "-c user.name=test -c user.email= commit -m all"]:
        run("git", *command.split(), cwd=repository)
    assert_installs(f"git+{repository.as_uri()}", tmp_path,
                    CMAKE_ARGS="-DCMAKE_CXX_FLAGS_RELEASE=-O0")
