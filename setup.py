"""Compiles the core library into the extension, from the list that the other builds use."""

import re
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext


class BuildWithAssembly(build_ext):
    def build_extensions(self) -> None:
        self.compiler.src_extensions.append(".S")
        super().build_extensions()


core = re.findall(r"src/core/\S+\.[cS]", Path("src/core/sources.am").read_text())
version = re.findall(r"define BIGMUL_VERSION_\w+ (\d+)", Path("include/bigmul.h").read_text())
extension = Extension(
    "bigmul._core",
    ["python/arithmetic.c", "python/module.c", *core],
    include_dirs=["include", "src/core"],
    extra_compile_args=["-O2", "-g0", "-fvisibility=hidden"],
    # Another libbigmul in the process, as under bigmul-run, must not stand in for this one.
    extra_link_args=["-Wl,-Bsymbolic"] if sys.platform == "linux" else [],
)
setup(
    version=".".join(version),
    ext_modules=[extension],
    cmdclass={"build_ext": BuildWithAssembly},
    options={"build": {"build_base": "build-python"}},
)
