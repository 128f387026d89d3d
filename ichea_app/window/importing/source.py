"""One file as the wizard holds it. Nothing here touches a widget, so it can run off the GUI thread."""

from dataclasses import dataclass, replace
from pathlib import Path

from problems.sheets.reader import read_sheets
from problems.sheets.sheet import Pulse, Sheet
from problems.timetabling.importing.fields import Kind
from problems.timetabling.importing.guessing import kinds_in, plan_for
from problems.timetabling.importing.plan import Hints, Plan
from problems.timetabling.importing.trial import Trial, try_plan


@dataclass(frozen=True, eq=False)
class Source:
    sheets: list[Sheet]
    hints: Hints
    trial: Trial

    @classmethod
    def of(cls, sheets: list[Sheet], kind: Kind, hints: Hints, pulse: Pulse) -> "Source":
        """The sheet, once guessed, stays until the user chooses another."""
        plan = plan_for(sheets, kind, hints)
        return cls(sheets, replace(hints, sheet=plan.table.sheet.name), try_plan(plan, pulse))

    @property
    def plan(self) -> Plan:
        return self.trial.account.plan

    @property
    def file(self) -> Path:
        return self.sheets[0].file

    def corrected(self, hints: Hints, pulse: Pulse) -> "Source":
        same_text = (hints.encoding, hints.delimiter) == (self.hints.encoding, self.hints.delimiter)
        sheets = self.sheets if same_text else read_sheets(self.file, hints.encoding, hints.delimiter, pulse)
        return Source.of(sheets, self.plan.kind, hints, pulse)

    def as_kind(self, kind: Kind, pulse: Pulse) -> "Source":
        hints = Hints(
            self.plan.table.sheet.name, encoding=self.hints.encoding, delimiter=self.hints.delimiter
        )
        return Source.of(self.sheets, kind, hints, pulse)


def sources_in(path: Path, kind: Kind | None, pulse: Pulse) -> list[Source]:
    """The file as the given kind, or else as whatever it seems to hold."""
    sheets = read_sheets(path, pulse=pulse)
    if kind:
        return [Source.of(sheets, kind, Hints(), pulse)]
    found = kinds_in(sheets)
    return [Source.of(sheets, kind, Hints(sheet=sheet.name), pulse) for kind, sheet in found.items()]
