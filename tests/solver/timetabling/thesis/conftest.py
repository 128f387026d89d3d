import numpy as np
import pytest

from problems.hierarchy import Hierarchy, Level
from problems.timetabling.rules import NoClash, Proximity
from problems.timetabling.season import Exam, Season, Student, numbered_periods
from solver.budget import Budget
from solver.task import Settings, Task
from solver.timetabling.run import Run
from solver.timetabling.thesis.populations import Populations


@pytest.fixture
def populate():
    """Populations that hold one timetable: exam n in `start[n]`. Each pair in `shared` has one student."""

    def make(start, shared=(), periods=None):
        exams = tuple(Exam(f"E{number}") for number in range(len(start)))
        students = tuple(Student(f"S{n}", (f"E{a}", f"E{b}")) for n, (a, b) in enumerate(shared))
        season = Season(exams, students, numbered_periods(periods or max(start) + 1))
        rules = Hierarchy((Level((NoClash(),), hard=True), Level((Proximity(),))))
        settings = Settings(steps=10**9, threads=1, method="thesis")
        run = Run(Task(season, rules, settings), Budget(settings))
        timetable = run.instance.assignment()
        timetable.period[:] = np.array(start)
        run.keep(run.new_state(timetable).now)
        return Populations(run)

    return make
