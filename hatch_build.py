"""With PYRUGARCH_PRECOMPILE=1, the wheel holds the machine code of every kernel."""

import os
import platform
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

_IS_WANTED = os.environ.get("PYRUGARCH_PRECOMPILE", "0") not in ("", "0")
# These would keep the compiler from running, or its files from being found.
_SETTINGS = ("PYRUGARCH_INTERPRET", "NUMBA_DISABLE_JIT", "PYTHONSAFEPATH")


def platform_tag():
    """The code is linked when it is loaded, so it asks nothing of the system's age."""
    machine = platform.machine()
    if sys.platform == "linux":
        return f"manylinux_2_17_{machine}"
    if sys.platform == "darwin":
        return "macosx_11_0_arm64" if machine == "arm64" else "macosx_10_13_x86_64"
    return sysconfig.get_platform().replace("-", "_").replace(".", "_")


class MachineCode(BuildHookInterface):
    def dependencies(self):
        return self.metadata.core.dependencies if _IS_WANTED else []

    def initialize(self, version, build_data):
        self._folder = tempfile.TemporaryDirectory()
        if not _IS_WANTED or version == "editable":
            return
        environment = {name: value for name, value in os.environ.items() if name not in _SETTINGS}
        subprocess.run(
            [sys.executable, "-m", "pyrugarch.precompile", "--all-processors"],
            cwd=self.root,
            env=environment | {"PYRUGARCH_KERNELS": self._folder.name},
            check=True,
        )
        compiled = str(Path(self._folder.name, "pyrugarch"))
        build_data["force_include"][compiled] = "pyrugarch/_support/jit/machine_code"
        build_data.update(pure_python=False, tag=f"py3-none-{platform_tag()}")

    def finalize(self, version, build_data, artifact_path):
        self._folder.cleanup()
