"""The window's parts for numeric problems."""

from ichea_app.window.numeric.formula_edit import FormulaEdit
from ichea_app.window.numeric.gallery import Gallery
from ichea_app.window.numeric.problem_dialog import new_problem
from ichea_app.window.numeric.view import NumericView

__all__ = ["FormulaEdit", "Gallery", "NumericView", "new_problem"]
