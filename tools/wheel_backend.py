"""The hooks by which pip builds the package (PEP 517). Make builds the library and the program, and setuptools puts
both into the wheel, which pyproject.toml describes."""

import os
import re
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py

BUILD = Path(os.environ.get("BUILD", "build"))
STAGE = BUILD / "python/setuptools"
COMPILED = STAGE / "lib/motifstream/compiled"


class BuildWithMake(build_py):  # type: ignore[misc]
    def run(self) -> None:
        if not all(map(shutil.which, ("make", "strip", os.environ.get("CC", "cc").split()[0]))):
            sys.exit("motifstream needs make and a C compiler; on Debian: sudo apt install build-essential")
        if subprocess.run(["make", f"BUILD={BUILD}", "all"], check=False).returncode:
            sys.exit("motifstream's library could not be built; the cause is above")
        super().run()
        COMPILED.mkdir()
        for name in ("libmotifstream.so", "motifstream"):
            subprocess.run(["strip", "-o", COMPILED / name, BUILD / name], check=True)


class UnsupportedOperation(Exception):
    """By this name, a frontend knows that it should build the wheel directly."""


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise UnsupportedOperation("'make dist' makes the source tarball, which pip can install")


def build_editable(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    sys.exit("motifstream cannot be installed as editable; 'make python' installs it in build/python/venv")


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    shutil.rmtree(STAGE, ignore_errors=True)
    STAGE.mkdir(parents=True)
    setup(
        script_name=os.path.relpath(__file__),
        # The library is loaded by ctypes, so one wheel serves every Python on its platform.
        script_args=["bdist_wheel", "--dist-dir", str(STAGE), "--plat-name", sysconfig.get_platform()],
        version=re.findall(r'#define MS_VERSION "(.*)"', Path("include/motifstream.h").read_text())[0],
        packages=["motifstream"],
        package_dir={"": "src/python"},
        package_data={"motifstream": ["py.typed"]},
        include_package_data=False,
        # The program itself goes on the PATH, since a Python script in its place would be slow to start.
        data_files=[("bin", [str(COMPILED / "motifstream")])],
        cmdclass={"build_py": BuildWithMake},
        options={"build": {"build_base": str(STAGE)}, "egg_info": {"egg_base": str(STAGE)}},
    )
    wheel, = STAGE.glob("*.whl")
    shutil.copy(wheel, wheel_directory)
    return wheel.name
