"""One made-up season, written as many offices might write it."""

import random
from typing import NamedTuple

from tests.problems.sheets.saving import as_text, save_text, save_workbook

_STUDENT_IDS = (
    lambda n: f"{20270000 + 7 * n}",
    lambda n: f"S{n:05}",
    lambda n: f"B21/{n + 300:04}",
    lambda n: str(1000 + 3 * n),
)
_EXAM_IDS = (
    lambda n: f"{('ACCT', 'MATH', 'PHYS', 'LAW')[n % 4]}{1000 + 11 * n}",
    lambda n: f"{('CS', 'BIO', 'GEO')[n % 3]} {101 + n}",
    lambda n: f"{('K', 'M')[n % 2]}{n:02}-{n % 3 + 1}",
    lambda n: str(510 + 2 * n),
)
_SYLLABLES = ("an", "bel", "cor", "dim", "el", "fa", "gor", "hal", "is", "jun", "ka", "lor", "mi", "nor")
# For each column: headings that ICHEA knows, and some that it does not.
_HEADINGS = {
    "student": (("Student ID", "Matric No", "student"), ("Mã SV", "Azonosító", "Neptun")),
    "exam": (("Course Code", "Module", "exam"), ("Mã học phần", "Tárgykód", "Oppiaine")),
    "number": (("No.", "#"), ("STT", "Sorszám")),
    "name": (("Name", "Student Name"), ("Họ và tên", "Név")),
    "title": (("Title", "Course Title"), ("Tên môn", "Megnevezés")),
    "cohort": (("Programme",), ("Lớp", "Szak")),
    "credits": (("Credits",), ("Tín chỉ", "Kredit")),
    "teacher": (("Lecturer",), ("Giảng viên", "Oktató")),
    "term": (("Term",), ("Học kỳ", "Félév")),
    "date": (("Registered on",), ("Ngày ĐK", "Felvétel")),
    "mark": (("Coursework",), ("Điểm", "Pontszám")),
    "total": (("Total",), ("Tổng", "Összesen")),
}
_ABOUT = {"student": ("name", "cohort"), "exam": ("title", "credits", "teacher")}
LAYOUTS = (
    "pairs",
    "pairs",
    "pairs",
    "across",
    "listed",
    "by exam",
    "grid",
    "grid down",
    "sheets",
    "columns",
    "grouped",
    "blocks",
)


class Written(NamedTuple):
    path: object
    taken: dict
    recipe: tuple


class _Office:
    def __init__(self, seed):
        self.chance = chance = random.Random(seed)
        student, exam = chance.choice(_STUDENT_IDS), chance.choice(_EXAM_IDS)
        exams = [exam(n) for n in range(chance.randint(10, 24))]
        self.taken = {
            student(n): chance.sample(exams, chance.randint(1, 5)) for n in range(chance.randint(60, 140))
        }
        self.classes = {e: who for e in exams if (who := [s for s in self.taken if e in self.taken[s]])}
        self.language = chance.choice(("known", "unknown", "unknown", "mixed"))
        self.heading = {key: chance.choice(self._words(options)) for key, options in _HEADINGS.items()}
        teachers = [f"Dr {self._word()}" for _ in range(8)]
        self.facts = {
            "name": {s: f"{self._word()} {self._word()}" for s in self.taken},
            "cohort": {s: f"K6{chance.randint(1, 3)}{chance.choice('AB')}" for s in self.taken},
            "title": {e: f"{self._word()} {chance.choice(('Theory', 'Methods'))}" for e in exams},
            "credits": {e: chance.choice((2, 3, 4, 6)) for e in exams},
            "teacher": {e: chance.choice(teachers) for e in exams},
        }

    def _words(self, options):
        return (
            options[self.language == "unknown"] if self.language != "mixed" else self.chance.choice(options)
        )

    def _word(self):
        return "".join(self.chance.sample(_SYLLABLES, 3)).capitalize()

    def _some(self, keys):
        return [key for key in keys if self.chance.random() < 0.4]

    def _cell(self, key, number, student, exam):
        if key in self.facts:
            return self.facts[key][student if key in _ABOUT["student"] else exam]
        return {
            "student": student,
            "exam": exam,
            "number": number,
            "term": "2026/27",
            "date": f"2026-09-{self.chance.randint(10, 28)}",
            "mark": round(self.chance.uniform(3, 10), 1),
        }[key]

    def _columns(self, needed, optional):
        keys = [*needed, *self._some(optional)]
        self.chance.shuffle(keys)
        return ["number", *keys] if self.chance.random() < 0.4 else keys

    def _table(self, keys, pairs):
        rows = [[self._cell(key, n, *pair) for key in keys] for n, pair in enumerate(pairs, 1)]
        return [[self.heading[key] for key in keys], *rows]

    def _pairs(self):
        pairs = [(s, e) for s, own in self.taken.items() for e in own]
        return sorted(
            pairs, key=self.chance.choice((lambda p: p, lambda p: p[::-1], lambda _: self.chance.random()))
        )

    def _wide(self, owner, items, headings):
        """`items` gives the cells that follow what is said about each student or exam."""
        keys = self._columns([owner], _ABOUT[owner])
        names = list(self.taken if owner == "student" else self.classes)
        top, *rows = self._table(keys, [(name, name) for name in names])
        return [[*top, *headings], *([*row, *items(name)] for row, name in zip(rows, names, strict=True))]

    def _grid(self, owner, lists, across):
        no, yes = self.chance.choice((("", "x"), (0, 1), ("", 1)))
        totals = self.chance.random() < 0.5
        table = self._wide(
            owner,
            lambda name: [
                *(yes if other in lists[name] else no for other in across),
                *[len(lists[name])] * totals,
            ],
            [*across, *[self.heading["total"]] * totals],
        )
        if totals:
            lead = len(table[0]) - len(across) - 1
            sums = [sum(other in own for own in lists.values()) for other in across]
            table.append([self.heading["total"], *[""] * (lead - 1), *sums, sum(sums)])
        return table

    def sheets(self, layout):
        chance, heading = self.chance, self.heading
        if layout == "sheets":
            keys = self._columns(["student"], _ABOUT["student"])
            return {e: self._table(keys, [(s, e) for s in who]) for e, who in self.classes.items()}
        if layout == "blocks":
            keys = ["number", "student", *self._some(_ABOUT["student"])]
            blocks = (
                ([f"{heading['exam']}: {e}"], *self._table(keys, [(s, e) for s in who]), [])
                for e, who in self.classes.items()
            )
            return {"Data": [row for block in blocks for row in block]}
        if layout == "grouped":
            rows = ([s if not n else "", e] for s, own in self.taken.items() for n, e in enumerate(own))
            return {"Data": [[heading["student"], heading["exam"]], *rows]}
        if layout == "columns":
            depth = range(max(map(len, self.classes.values())))
            rows = ([who[n] if n < len(who) else "" for who in self.classes.values()] for n in depth)
            return {"Data": [list(self.classes), *rows]}
        if layout == "pairs":
            optional = (*_ABOUT["student"], *_ABOUT["exam"], "term", "date", "mark")
            table = self._table(self._columns(["student", "exam"], optional), self._pairs())
        elif layout == "across":
            table = self._wide("student", self.taken.get, [f"{heading['exam']} {n}" for n in range(1, 6)])
        elif layout == "listed":
            joint = chance.choice(("; ", ",", "|"))
            table = self._wide("student", lambda s: [joint.join(self.taken[s])], [heading["exam"]])
        elif layout == "by exam":
            spread = chance.choice((lambda who: who, lambda who: [";".join(who)]))
            table = self._wide("exam", lambda e: spread(self.classes[e]), [heading["student"]])
        elif layout == "grid":
            return {"Data": self._grid("student", self.taken, list(self.classes))}
        else:
            return {"Data": self._grid("exam", self.classes, list(self.taken))}
        top, *rows = table
        parts = chance.choice((1, 1, 2, 3))
        shares = [rows[len(rows) * n // parts : len(rows) * (n + 1) // parts] for n in range(parts)]
        tops = [top] if chance.random() < 0.85 else []
        tops = [["Exam entries, winter session"], [], *tops] if chance.random() < 0.3 else tops
        totals = chance.random() < 0.3
        return {
            name: [*tops, *share, *[[heading["total"], len(share)]] * totals]
            for name, share in zip(("Arts", "Science", "Law"), shares, strict=False)
        }


def write(folder, seed):
    office = _Office(seed)
    layout = office.chance.choice(LAYOUTS)
    sheets = office.sheets(layout)
    if len(sheets) > 1 or office.chance.random() < 0.2:
        path = save_workbook(folder / f"{seed}.xlsx", **sheets)
    else:
        path = save_text(folder / f"{seed}.csv", as_text(*sheets.values(), office.chance.choice(",;\t")))
    return Written(
        path, {s: set(own) for s, own in office.taken.items()}, (layout, office.language, len(sheets))
    )
