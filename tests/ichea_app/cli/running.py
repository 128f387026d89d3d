import io
import json
from contextlib import redirect_stderr, redirect_stdout
from typing import NamedTuple

from ichea_app.main import main


class Done(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


def command(*words):
    """Run `ichea WORDS` in this process."""
    with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()) as err:
        status = main([str(word) for word in words])
    return Done(status, out.getvalue(), err.getvalue())
