"""The wheel, which `pip install` also makes from a git URL, must work away from the checkout."""

import os
import subprocess
import sys
from pathlib import Path

from places import ROOT

from checking.desktop import expect

_PIP = (sys.executable, "-m", "pip", "--disable-pip-version-check", "-q")


def check_wheel(folder: Path) -> None:
    site = folder / "site"
    subprocess.run([*_PIP, "install", "--no-deps", "--target", site, ROOT], cwd=folder, check=True)
    for name in ("docs/guide.md", "docs/images/main.png", "samples/university.ichea", "icons/ichea.svg"):
        expect((site / "resources" / name).is_file(), f"the wheel to hold {name}")
    command = [str(site / "bin" / "ichea"), "solve", "sample", "--time", "2", "--out", "wheel.html"]
    done = subprocess.run(
        command, cwd=folder, env={**os.environ, "PYTHONPATH": str(site)}, capture_output=True
    )
    expect(done.returncode == 0, f"the wheel to solve the sample, but:\n{done.stderr.decode()}")
