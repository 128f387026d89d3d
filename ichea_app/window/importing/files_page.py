"""The wizard's first step: the files, each on the tab of what it holds."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QFileDialog, QTabWidget, QWidget

from ichea_app.window.importing.sheet_tab import SheetTab
from ichea_app.window.importing.source import Source, cross_checked, sources_in
from ichea_app.window.shared import plain
from ichea_app.window.shared.jobs import Cancelled, run_with_progress
from ichea_app.window.shared.theme import icon
from ichea_app.window.shared.widgets import column
from problems.errors import InputError
from problems.sheets.reader import SUFFIXES
from problems.sheets.sheet import Pulse
from problems.timetabling.importing.fields import KINDS, Kind
from problems.timetabling.importing.plan import Hints, Plan
from problems.timetabling.season import Season

FILTER = f"Spreadsheets ({' '.join(f'*{suffix}' for suffix in SUFFIXES)});;All files (*)"


class FilesPage(QWidget):
    changed = Signal()

    def __init__(self, season: Season | None, required: bool) -> None:
        """With a `season`, the files bring it up to date."""
        super().__init__()
        self._season, self._again = season, not required
        again = season is not None
        self.adding = QCheckBox(
            "These enrolments add to the project's own, as late ones do, and replace none"
        )
        self.sources: dict[Kind, Source] = {}
        self.tabs = {kind: SheetTab(kind, kind == "enrolments" and required, again) for kind in KINDS}
        self.bar = QTabWidget()
        self.notice = plain.label(tone="bad", wrap=True)
        for kind, tab in self.tabs.items():
            self.bar.addTab(tab, KINDS[kind])
            tab.file_wanted.connect(partial(self._choose, kind))
            tab.removed.connect(partial(self._remove, kind))
            tab.corrected.connect(partial(self._correct, kind))
            tab.kind_chosen.connect(partial(self._move, kind))
        self.setLayout(column(self.bar, self.adding, self.notice))
        self.tabs["enrolments"].more_wanted.connect(self._add_more)
        self._say([])
        self._show(*KINDS)

    @property
    def plans(self) -> dict[Kind, Plan]:
        return {kind: self.sources[kind].plan for kind in KINDS if kind in self.sources}

    @property
    def obstacle(self) -> str:
        """Why the wizard cannot go on yet; empty if it can."""
        for kind, source in self.sources.items():
            if source.trial.error:
                return f"The {KINDS[kind].lower()} cannot be read yet."
        if self._again:
            return "" if self.sources else "Choose the files that have changed."
        return "" if "enrolments" in self.sources else "Choose the file of enrolments."

    def add_files(self, paths: Sequence[Path], kind: Kind | None = None) -> None:
        """Each goes where it seems to belong, unless a kind is given."""
        added: dict[Kind, Source] = {}
        faults: list[str] = []
        for path in paths:
            for source in self._read(path.name, partial(sources_in, path, kind), faults):
                first = added.setdefault(source.plan.kind, source)
                if first is not source and not self._join(added, source, faults):
                    both = (
                        f"{first.file.name} and {path.name} both look like {KINDS[source.plan.kind].lower()}"
                    )
                    faults.append(f"{both}. Choose {path.name} on its own tab if it is something else.")
        self.sources |= added
        if added and (len(self.sources) > 1 or self._season):
            checked = self._read(
                "the files", partial(cross_checked, dict(self.sources), self._season), faults
            )
            self.sources |= {source.plan.kind: source for source in checked}
        self._say(faults)
        self._show(*self.sources)
        if added:
            first_to_see = min(KINDS, key=lambda k: (k not in added, k in added and not added[k].trial.error))
            self.bar.setCurrentWidget(self.tabs[first_to_see])

    def _join(self, sources: dict[Kind, Source], other: Source, faults: list[str]) -> bool:
        """A further file of enrolments is added only if there is no doubt of how to read it."""
        if (
            other.plan.kind != "enrolments"
            or other.trial.error
            or (other.plan.by_content and other.plan.points < 0)
        ):
            return False
        first = sources["enrolments"]
        for joined in self._read(other.file.name, lambda pulse: [first.joined(other, pulse)], faults):
            sources["enrolments"] = joined
        return True

    def _add_more(self) -> None:
        names, _ = QFileDialog.getOpenFileNames(
            self, "More enrolments", str(self.sources["enrolments"].file.parent), FILTER
        )
        faults: list[str] = []
        for path in map(Path, names):
            for source in self._read(path.name, partial(sources_in, path, "enrolments"), faults):
                if not self._join(self.sources, source, faults):
                    faults.append(
                        f"It is not clear how to read {path.name}. Add it later, as late enrolments."
                    )
        self._say(faults)
        self._show("enrolments")

    def _choose(self, kind: Kind) -> None:
        folder = next((str(source.file.parent) for source in self.sources.values()), "")
        names, _ = QFileDialog.getOpenFileNames(self, f"Choose the {KINDS[kind].lower()}", folder, FILTER)
        if names:
            # The first choice may well be several files, or a workbook that holds everything.
            sort_out = len(names) > 1 or (kind == "enrolments" and not self.sources)
            self.add_files([Path(name) for name in names], None if sort_out else kind)

    def _remove(self, kind: Kind) -> None:
        del self.sources[kind]
        self._show(kind)

    def _correct(self, kind: Kind, hints: Hints) -> None:
        source = self.sources[kind]
        self._put(source, lambda pulse: [source.corrected(hints, pulse)])
        self._show(kind)

    def _move(self, kind: Kind, to: Kind) -> None:
        """If that place is taken, the two files change places."""
        moves = {to: self.sources[kind]} | ({kind: self.sources[to]} if to in self.sources else {})

        def reread(pulse: Pulse) -> list[Source]:
            return [s.as_kind(new, pulse) for new, s in moves.items()]

        if self._put(moves[to], reread):
            if kind not in moves:
                del self.sources[kind]
            self.bar.setCurrentWidget(self.tabs[to])
        self._show(kind, to)

    def _put(self, about: Source, work: Callable[[Pulse], list[Source]]) -> bool:
        faults: list[str] = []
        found = self._read(about.file.name, work, faults)
        self.sources |= {source.plan.kind: source for source in found}
        self._say(faults)
        return bool(found)

    def _read(self, name: str, work: Callable[[Pulse], list[Source]], faults: list[str]) -> list[Source]:
        try:
            return run_with_progress(self, f"Reading {name}…", lambda progress: work(progress.report))
        except InputError as error:
            faults.append(f"{InputError(error.cause, name, error.row)}.")
        except Cancelled:
            pass
        return []

    def _say(self, faults: list[str]) -> None:
        self.notice.setText("\n".join(faults[:4]))
        self.notice.setVisible(bool(faults))

    def _show(self, *kinds: Kind) -> None:
        for kind in kinds:
            source = self.sources.get(kind)
            self.tabs[kind].show_source(source)
            self.bar.setTabIcon(self.bar.indexOf(self.tabs[kind]), icon(*_symbol(source)))
        self.adding.setVisible(self._again and "enrolments" in self.sources)
        self.changed.emit()


def _symbol(source: Source | None) -> tuple[str, str]:
    if source is None:
        return "circle-outline", "muted"
    if source.trial.error:
        return "alert-circle", "bad"
    return (
        ("alert", "warning")
        if any(part.rejected for part in source.trial.account.parts)
        else ("check-circle", "good")
    )
