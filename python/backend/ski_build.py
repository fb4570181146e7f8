"""The PEP 517 backend of ski-calculus, which drives CMake.

It needs only the standard library, so that an isolated build works offline. CMAKE_ARGS adds options
for CMake. The setting `module=PATH` packs an extension that CMake has already built.
"""
import base64
import hashlib
import io
import os
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import tomllib
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
NAME = "ski_calculus"
SOURCES = ["CMakeLists.txt", "pyproject.toml", "README.md", "docs/python.md", "cmake", "include",
           "prelude", "std", "src", "python"]
Settings = dict[str, str] | None


def version() -> str:
    match = re.search(r"project\(ski VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text("utf-8"))
    if match is None:
        raise SystemExit("CMakeLists.txt gives no version")
    return match[1]


def metadata() -> bytes:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    fields = {"Metadata-Version": "2.2", "Name": project["name"], "Version": version(),
              "Summary": project["description"], "Requires-Python": project["requires-python"],
              "Description-Content-Type": "text/markdown"}
    return headers(fields) + b"\n" + Path(ROOT, project["readme"]).read_bytes()


def headers(fields: dict[str, str]) -> bytes:
    return "".join(f"{name}: {value}\n" for name, value in fields.items()).encode()


def wheel_tag() -> str:
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    return f"{python}-{python}{sys.abiflags}-{re.sub('[-.]', '_', sysconfig.get_platform())}"


def compile_module(folder: Path) -> Path:
    if shutil.which("cmake") is None:
        raise SystemExit("Building ski-calculus needs CMake; docs/python.md lists the packages.")
    generator = ["-GNinja"] if shutil.which("ninja") else []
    options = [f"-DPython_EXECUTABLE={sys.executable}", "-DSKI_PYTHON=ON", "-DSKI_BUILD_CLI=OFF",
               "-DCMAKE_BUILD_TYPE=Release", "-DCMAKE_CXX_FLAGS_RELEASE=-O2 -DNDEBUG",
               "-DCMAKE_MODULE_LINKER_FLAGS_RELEASE=-s",
               *shlex.split(os.environ.get("CMAKE_ARGS", ""))]
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
    subprocess.run(["cmake", "-S", ROOT, "-B", folder, *generator, *options], check=True)
    subprocess.run(["cmake", "--build", folder, "--target", "ski_python", "--parallel", jobs],
                   check=True)
    return folder / "python/ski" / f"_native{sysconfig.get_config_var('EXT_SUFFIX')}"


def record_line(name: str, data: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(data)}\n"


def build_wheel(wheel_directory: str, config_settings: Settings = None,
                metadata_directory: str | None = None) -> str:
    files = {f"ski/{path.name}": path.read_bytes()
             for path in sorted((ROOT / "python/ski").iterdir())
             if path.suffix in (".py", ".pyi", ".typed")}
    info = f"{NAME}-{version()}.dist-info"
    with tempfile.TemporaryDirectory() as folder:
        module = Path((config_settings or {}).get("module") or compile_module(Path(folder)))
        files[f"ski/{module.name}"] = module.read_bytes()
        files[f"{info}/licenses/NOTICES.txt"] = module.with_name("NOTICES.txt").read_bytes()
    files[f"{info}/METADATA"] = metadata()
    files[f"{info}/WHEEL"] = wheel_description()
    record = "".join(record_line(name, data) for name, data in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()

    wheel_name = f"{NAME}-{version()}-{wheel_tag()}.whl"
    with zipfile.ZipFile(Path(wheel_directory, wheel_name), "w") as wheel:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            wheel.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return wheel_name


def wheel_description() -> bytes:
    return headers({"Wheel-Version": "1.0", "Generator": "ski_build", "Root-Is-Purelib": "false",
                    "Tag": wheel_tag()})


def prepare_metadata_for_build_wheel(metadata_directory: str,
                                     config_settings: Settings = None) -> str:
    """Without this, pip would compile everything once more just to learn the version."""
    info = Path(metadata_directory, f"{NAME}-{version()}.dist-info")
    info.mkdir()
    (info / "METADATA").write_bytes(metadata())
    (info / "WHEEL").write_bytes(wheel_description())
    return info.name


def build_sdist(sdist_directory: str, config_settings: Settings = None) -> str:
    def without_caches(entry: tarfile.TarInfo) -> tarfile.TarInfo | None:
        entry.uid, entry.gid, entry.uname, entry.gname = 0, 0, "", ""
        return None if re.search(r"/(__pycache__|\.\w+_cache)$", entry.name) else entry

    top = f"{NAME}-{version()}"
    with tarfile.open(Path(sdist_directory, f"{top}.tar.gz"), "w:gz") as archive:
        for name in SOURCES:
            archive.add(ROOT / name, f"{top}/{name}", filter=without_caches)
        description = tarfile.TarInfo(f"{top}/PKG-INFO")
        description.size = len(metadata())
        archive.addfile(description, io.BytesIO(metadata()))
    return f"{top}.tar.gz"
