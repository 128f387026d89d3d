"""What the built executables run."""

import os
import sys
from pathlib import Path

from ichea_app.main import main

if __name__ == "__main__":
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:  # Windows gives a program without a console no streams
            setattr(sys, name, Path(os.devnull).open("w", encoding="utf-8"))  # noqa: SIM115
    sys.exit(main())
