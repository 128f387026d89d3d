"""The live N-Queens board."""

from ichea_app.window.queens.view import QueensView

__all__ = ["QueensView"]
