"""Compiles the kernels: every module named `kernels.py` or `*_kernels.py`. They also run as they are.

RELCERT_COMPILE=no in the environment leaves them uncompiled.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.build_py import build_py
from setuptools.errors import BaseError, CCompilerError

SHARED = "relcert._memoryviews"  # Cython's support code, compiled once instead of once in every module
CORES = os.cpu_count() or 1
NOTICE = "relcert: no working C compiler was found. The kernels stay uncompiled, and searches will be slow."


def extensions() -> list[Extension]:
    """The largest first, so that the cores finish together."""
    paths = [*Path("relcert").rglob("kernels.py"), *Path("relcert").rglob("*_kernels.py")]
    paths.sort(key=lambda path: -path.stat().st_size)
    kernels = [Extension(".".join(path.with_suffix("").parts), [path.as_posix()]) for path in paths]
    return [Extension(SHARED, []), *kernels]


class BuildKernels(build_ext):
    def build_extensions(self) -> None:
        if not self.compiler_works():
            print(NOTICE, file=sys.stderr)
            self.extensions = []
            return
        from Cython.Build import cythonize

        translated = cythonize(
            self.extensions,
            build_dir="build/cython",
            shared_utility_qualified_name=SHARED,
            compiler_directives={"language_level": 3, "auto_pickle": False, "binding": False},
            nthreads=CORES,
            quiet=True,
        )
        sources = {extension.name: extension.sources for extension in translated}
        for extension in self.extensions:
            extension.sources = sources[extension.name]
            if self.compiler.compiler_type == "unix":
                extension.extra_compile_args = ["-g0", "-O1" if extension.name == SHARED else "-O3"]
        self.parallel = self.parallel or CORES
        super().build_extensions()

    def compiler_works(self) -> bool:
        """Only its absence is forgiven: a kernel that does not compile is an error."""
        probe = Path(self.build_temp, "probe.c")
        probe.parent.mkdir(parents=True, exist_ok=True)
        probe.write_text("#include <Python.h>\n")
        try:
            objects = self.compiler.compile([str(probe)], output_dir=self.build_temp)
            self.compiler.link_shared_object(objects, str(probe.with_suffix(".out")))
        except (BaseError, CCompilerError, OSError):
            return False
        return True


class BuildWithTables(build_py):
    """Adds the parser's tables, which a read-only install could not keep by itself, and the examples."""

    def run(self) -> None:
        super().run()
        if not self.editable_mode:
            folder = Path(self.build_lib, "relcert/grammar/syntax")
            subprocess.run([sys.executable, "-P", "relcert/grammar/tables.py", folder], check=True)
            certificates = shutil.ignore_patterns("*.certs")
            examples = Path(self.build_lib, "relcert/examples")
            shutil.copytree("examples", examples, ignore=certificates, dirs_exist_ok=True)


if __name__ == "__main__":
    wanted = os.environ.get("RELCERT_COMPILE") != "no"
    commands = {"build_ext": BuildKernels, "build_py": BuildWithTables}
    setup(ext_modules=extensions() if wanted else [], cmdclass=commands)
