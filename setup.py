"""What pyproject.toml cannot say: the packages of three folders, and compiling the Russian catalogues into the build."""

import runpy
from pathlib import Path

from setuptools import find_packages, setup
from setuptools.command.build_py import build_py


class BuildWithMessages(build_py):
    def run(self):
        super().run()
        messages = runpy.run_path("tools/messages.py")
        folder = Path("." if self.editable_mode else self.build_lib, "reportgen/locale/ru/LC_MESSAGES")
        messages["compile_all"](folder)


setup(
    packages=[*find_packages(include=["engine*", "reportgen*"]), "reportgen.templates"],
    cmdclass={"build_py": BuildWithMessages},
)
