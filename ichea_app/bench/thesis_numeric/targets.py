"""`tuned` on every static built-in problem, beside SciPy's differential evolution where that is installed."""

from argparse import Namespace
from functools import partial
from importlib.util import find_spec
from statistics import median

from ichea_app.bench.results import Record, Results
from ichea_app.bench.table import Column, Table
from ichea_app.bench.thesis_numeric.runs import TUNED, TUNED_EVALUATIONS, TUNED_SEEDS, Case, runs

CLOSE = 1e-4
SCIPY_SECONDS = 8.0
OPTIMA = {  # CEC 2006's best known values, with equalities within 1e-4
    "g01": -15.0,
    "g02": -0.8036191041,
    "g03": -1.0005001000,
    "g04": -30665.5386718,
    "g05": 5126.4967140,
    "g06": -6961.8138756,
    "g07": 24.3062091,
    "g08": -0.0958250414,
    "g09": 680.6300574,
    "g10": 7049.2480205,
    "g11": 0.7499,
    "g12": -1.0,
    "g13": 0.0539415140,
    "g14": -47.7648884595,
    "g15": 961.7150222899,
    "g16": -1.9051552586,
    "g17": 8853.5338748,
    "g18": -0.8660254038,
    "g19": 32.6555929502,  # G20 has no known feasible point
    "g21": 193.7245100700,
    "g22": 236.4309755040,
    "g23": -400.0551,
    "g24": -5.5080132716,
}
SATISFACTION = ("h77", "chem", "broyden10", "hs109")


def table(args: Namespace) -> None:
    has_scipy = find_spec("scipy") is not None
    print(f"Targets: `tuned` to its own end, against the optimum within {CLOSE:g}, or for a feasible point.")
    print(
        f"SciPy: one seed, until the optimum, {TUNED_EVALUATIONS:,} evaluations or {SCIPY_SECONDS:g} s.\n"
        if has_scipy
        else "Install SciPy to time its differential evolution beside it.\n"
    )
    printed = Table(
        Column("problem", width=9),
        Column("solved", "s", 8),
        Column("worst gap", ".1e"),
        Column("median evaluations", ",.0f"),
        Column("most", ",d"),
        Column("median s", ".3f"),
        *[Column("SciPy solved"), Column("gap", ".1e", 8), Column("s", ".2f")] * has_scipy,
    )
    for name in (*SATISFACTION, *OPTIMA):
        results = runs(args, Case(name), TUNED, TUNED_SEEDS)
        evaluations = [result["evaluations"] for result in results]
        printed.add(
            name,
            f"{sum(_is_solved(name, result) for result in results)} of {len(results)}",
            max(result["cost"] for result in results) - OPTIMA[name] if name in OPTIMA else None,
            median(evaluations),
            max(evaluations),
            median(result["seconds"] for result in results),
            *(_scipy_cells(name, args) if has_scipy else ()),
        )


def _is_solved(name: str, result: Record) -> bool:
    return result["feasible"] and result["cost"] - OPTIMA.get(name, 0) <= CLOSE


def _scipy_cells(name: str, args: Namespace) -> tuple[str | None, float | None, float | None]:
    from ichea_app.bench.thesis_numeric.scipy_rival import differential_evolution

    if name not in OPTIMA:
        return None, None, None
    limits = OPTIMA[name] + CLOSE, TUNED_EVALUATIONS, SCIPY_SECONDS
    measure = partial(differential_evolution, Case(name).scenario(), *limits)
    result = Results(args.results).get({"name": name, "method": "scipy", "limits": limits}, measure)
    gap = result["cost"] - OPTIMA[name] if result["feasible"] else None
    return "yes" if _is_solved(name, result) else "no", gap, result["seconds"]
