"""What the built executables run."""

import ctypes
import io
import sys

from ichea_app.main import main

_ERROR_ICON = 0x10
_MOST_CHARACTERS = 1500

if __name__ == "__main__":
    unseen = io.StringIO()  # Windows gives a program without a console no streams
    sys.stdout, sys.stderr = sys.stdout or io.StringIO(), sys.stderr or unseen
    status = main()
    if sys.platform == "win32" and status and unseen.getvalue():
        ctypes.windll.user32.MessageBoxW(
            None, unseen.getvalue()[-_MOST_CHARACTERS:], "ICHEA has stopped", _ERROR_ICON
        )
    sys.exit(status)
