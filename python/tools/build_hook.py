"""Compiles the extension and the command for a wheel."""

import os
import platform
import re
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

EXTENSION = "_native.abi3.so"


class GoHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if sys.platform == "win32":
            sys.exit("The Python package does not build on Windows: use WSL.")
        if not shutil.which("go"):
            sys.exit(
                "Building bandalign needs Go 1.26 or later, and no `go` is on PATH. "
                "Install it from https://go.dev/dl/, or install a wheel of bandalign."
            )
        self.scratch = tempfile.TemporaryDirectory()
        built = Path(self.scratch.name)
        extension, command, licences = built / EXTENSION, built / "bandalign", built / "licences"
        build = ["build", "-trimpath", "-buildvcs=false"]
        self.go(
            ["-C", "python/bridge", *build, "-buildmode=c-shared", "-ldflags=-s -w"],
            ["-o", str(extension), "."],
            CGO_ENABLED="1",
            CGO_CFLAGS=f"-O2 '-I{sysconfig.get_path('include')}' {os.getenv('CGO_CFLAGS', '')}",
        )
        self.go(
            [*build, f"-ldflags=-s -w -X main.version=v{self.metadata.version}"],
            ["-o", str(command), "./cmd/bandalign"],
        )
        self.go(["run", "-trimpath", "./cmd/release"], ["-licences", str(licences)])

        if version == "editable":
            shutil.copy(extension, Path(self.root, "python", "bandalign"))
        else:
            build_data["force_include"][str(extension)] = f"bandalign/{EXTENSION}"
        build_data["shared_scripts"][str(command)] = "bandalign"
        build_data["extra_metadata"][str(licences / "licenses")] = "licenses"
        build_data.update(pure_python=False, tag=f"cp311-abi3-{platform_tag(extension)}")

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.scratch.cleanup()

    def go(self, command: list[str], operands: list[str], **settings: str) -> None:
        """Run Go for any CPU of this architecture."""
        environment = os.environ | {"CGO_ENABLED": "0", "GOAMD64": "v1", "GOARM64": "v8.0"}
        done = subprocess.run(
            ["go", *command, *operands], cwd=self.root, env=environment | settings, check=False
        )
        if done.returncode:
            sys.exit("Go failed, as said above. The build needs a C compiler and Python's headers.")


def platform_tag(extension: Path) -> str:
    """Name the oldest glibc that has all the extension's symbols. The command is static."""
    needed = [int(minor) for minor in re.findall(rb"GLIBC_2\.(\d+)", extension.read_bytes())]
    if needed:
        return f"manylinux_2_{max(*needed, 17)}_{platform.machine()}"
    system = sysconfig.get_platform().replace("universal2", platform.machine())
    return re.sub(r"[-.]", "_", system)
