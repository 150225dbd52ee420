"""Has make build the library and the program, and puts both into the wheel. The rest is in pyproject.toml."""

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
        if self.editable_mode:
            sys.exit("motifstream cannot be installed as editable; 'make python' installs it in build/python/venv")
        if not all(map(shutil.which, ("make", "strip", os.environ.get("CC", "cc").split()[0]))):
            sys.exit("motifstream needs make and a C compiler; on Debian: sudo apt install build-essential")
        if subprocess.run(["make", f"BUILD={BUILD}", "all"], check=False).returncode:
            sys.exit("motifstream's library could not be built; the cause is above")
        shutil.rmtree(self.build_lib, ignore_errors=True)
        super().run()
        COMPILED.mkdir()
        for name in ("libmotifstream.so", "motifstream"):
            subprocess.run(["strip", "-o", COMPILED / name, BUILD / name], check=True)


STAGE.mkdir(parents=True, exist_ok=True)
setup(
    version=re.findall(r'#define MS_VERSION "(.*)"', Path("include/motifstream.h").read_text())[0],
    packages=["motifstream"],
    package_dir={"": "src/python"},
    package_data={"motifstream": ["py.typed"]},
    include_package_data=False,
    # The program itself goes on the PATH, since a Python script in its place would be slow to start.
    data_files=[("bin", [str(COMPILED / "motifstream")])],
    cmdclass={"build_py": BuildWithMake},
    # The library is loaded by ctypes, so one wheel serves every Python on its platform.
    options={"build": {"build_base": str(STAGE)}, "egg_info": {"egg_base": str(STAGE)},
             "bdist_wheel": {"plat_name": sysconfig.get_platform()}},
)
