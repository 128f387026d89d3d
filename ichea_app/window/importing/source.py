"""Files as the wizard holds them. Nothing here touches a widget, so it can run off the GUI thread."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from problems.sheets.reader import read_sheets
from problems.sheets.sheet import Pulse, Sheet
from problems.timetabling.importing.fields import Kind
from problems.timetabling.importing.guessing import kinds_in, plan_for
from problems.timetabling.importing.matching import ids_in
from problems.timetabling.importing.plan import Hints, Plan
from problems.timetabling.importing.questions import Answer, answers
from problems.timetabling.importing.trial import Trial, try_plan
from problems.timetabling.importing.workbooks import plan_enrolments, together
from problems.timetabling.season import Season


@dataclass(frozen=True, eq=False)
class Source:
    sheets: list[Sheet]
    hints: Hints
    trial: Trial
    answers: tuple[Answer, ...] = ()  # to choose from, if it is in doubt
    more: tuple[Plan, ...] = ()  # other files of enrolments

    @classmethod
    def of(
        cls, sheets: list[Sheet], kind: Kind, hints: Hints, pulse: Pulse, more: tuple[Plan, ...] = ()
    ) -> "Source":
        """A single sheet, once guessed, stays until the user chooses another."""
        plan = plan_enrolments(sheets, hints) if kind == "enrolments" else plan_for(sheets, kind, hints)
        hints = hints if plan.further else replace(hints, sheet=plan.table.sheet.name)
        return cls(
            sheets, hints, try_plan(together([plan, *more]), pulse), tuple(answers(plan, hints, pulse)), more
        )

    @property
    def plan(self) -> Plan:
        return self.trial.account.plan

    @property
    def file(self) -> Path:
        return self.sheets[0].file

    def corrected(self, hints: Hints, pulse: Pulse) -> "Source":
        same_text = (hints.encoding, hints.delimiter) == (self.hints.encoding, self.hints.delimiter)
        sheets = self.sheets if same_text else read_sheets(self.file, hints.encoding, hints.delimiter, pulse)
        return Source.of(sheets, self.plan.kind, hints, pulse, self.more)

    def as_kind(self, kind: Kind, pulse: Pulse) -> "Source":
        hints = Hints(
            self.plan.table.sheet.name, encoding=self.hints.encoding, delimiter=self.hints.delimiter
        )
        return Source.of(self.sheets, kind, hints, pulse)

    def joined(self, other: "Source", pulse: Pulse) -> "Source":
        return Source.of(self.sheets, "enrolments", self.hints, pulse, (*self.more, other.plan))


def sources_in(path: Path, kind: Kind | None, pulse: Pulse) -> list[Source]:
    """The file as the given kind, or else as whatever it seems to hold."""
    sheets = read_sheets(path, pulse=pulse)
    if kind:
        return [Source.of(sheets, kind, Hints(), pulse)]
    hints = {
        k: Hints(sheet=None if k == "enrolments" else sheet.name) for k, sheet in kinds_in(sheets).items()
    }
    if "enrolments" not in hints and len(sheets) > 1 and plan_enrolments(sheets, Hints()).further:
        hints["enrolments"] = Hints()  # a class list on each sheet, which alone looks like a list of students
    found = [Source.of(sheets, kind, hints[kind], pulse) for kind in hints]
    rolls = {
        p.table.sheet.name for s in found if s.plan.kind == "enrolments" for p in (s.plan, *s.plan.further)
    }
    return [source for source in found if source.plan.kind == "enrolments" or source.hints.sheet not in rolls]


def cross_checked(sources: Mapping[Kind, Source], season: Season | None, pulse: Pulse) -> list[Source]:
    """Read again those that are in doubt or guessed at, with the other files' ids as evidence."""
    now = dict(sources)
    pairs: tuple[tuple[Kind, Kind], ...] = (
        ("enrolments", "exams"),
        ("exams", "enrolments"),
        ("students", "enrolments"),
    )
    for kind, witness in pairs:
        source = now.get(kind)
        if (
            source
            and not source.hints.columns
            and (kind != "enrolments" or source.plan.by_content or source.plan.doubt)
        ):
            known = ids_in(now[witness].plan if witness in now else None, season)
            now[kind] = source.corrected(replace(source.hints, known=known), pulse) if known else source
    return list(now.values())
