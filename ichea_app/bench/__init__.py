"""`ichea bench SUITE`. Each suite is a module with `add_arguments(parser)` and `run(args) -> int`."""

SUITES = {
    "toronto": "Carter's 13 instances, against the thesis and the records",
    "itc2007": "the examination track of ITC 2007, against published results",
    "campuses": "a real season on three campuses, against its published timetable",
    "seating": "time and memory to seat a large generated season",
    "rota": "invigilation: a real season, small rotas against CP-SAT, a large one, and a moved exam",
    "resolve": "re-solving with the store, from the last timetable alone, and fresh",
    "levels": "each soft level among the others, against alone or left out",
    "ingredients": "what each ingredient of the tuned method contributes",
    "window": "the window's stalls, and what it costs the solver",
    "scale": "time and memory on a large generated season",
    "thesis": "the thesis's experiments",
}
