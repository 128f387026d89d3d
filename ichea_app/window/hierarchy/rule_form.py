"""The form in which any rule is written. The rule's declared settings drive it."""

from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QListWidget,
    QListWidgetItem,
    QWidget,
)

from ichea_app.window.document import Document
from ichea_app.window.hierarchy.arrangement import NewLevel, Target
from ichea_app.window.hierarchy.fields import Field, field_for
from ichea_app.window.shared import plain
from ichea_app.window.shared.pickers import search_box
from ichea_app.window.shared.theme import colour
from ichea_app.window.shared.widgets import card, column, row, scrolling, styled
from ichea_app.window.shared.wording import capitalised, level_name
from problems.errors import InputError
from problems.hierarchy import Place, Rule, Setting
from problems.phrases import listed, shortened
from problems.subjects import subject_for
from problems.timetabling.rules import NotIn, OnlyIn

_WEIGHT = Setting("weight", "number", "Weight within its level", 1, 0)
_NAME = Setting("name", "text", "Your name for it (optional)", "", 0)
_TYPE = Qt.ItemDataRole.UserRole


class RuleForm(QDialog):
    """Adds a rule, or edits the one at `place`. Once accepted, `rule` and `target` are the answer."""

    def __init__(self, parent: QWidget, document: Document, place: Place | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle("Edit the rule" if place else "Add a rule")
        self._document = document
        self._problem = document.scenario.problem
        self._types = subject_for(self._problem).RULE_TYPES
        self._original = document.scenario.hierarchy[place] if place else None
        self.rule: Rule | None = None
        self.fields: dict[str, Field] = {}
        self.search = search_box("Find a kind of rule")
        self.kinds = QListWidget()
        self.kinds.setAccessibleName("Kind of rule")
        self.kinds.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.level = QComboBox()
        self.level.setAccessibleName("Rank")
        self.preview = plain.label(wrap=True)
        self._targets: list[Target] = []
        self._ranked_by_hand = False
        self.level.activated.connect(lambda: setattr(self, "_ranked_by_hand", True))
        self._settings = scrolling()
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel, self)
        self.ok = self.buttons.addButton(
            "Apply" if place else "Add rule", QDialogButtonBox.ButtonRole.AcceptRole
        )
        self._lay_out()
        self._list_levels(place)
        self._list_kinds()
        if place or len(self._types) == 1:
            next(iter(self.fields.values())).widget.setFocus()

    @property
    def target(self) -> Target:
        return self._targets[self.level.currentIndex()]

    def _lay_out(self) -> None:
        self.ok.setDefault(True)
        self.ok.setProperty("primary", True)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self.search.textChanged.connect(self._list_kinds)
        self.kinds.currentItemChanged.connect(self._show_settings)
        self.preview.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        kinds = card(column(self.search, self.kinds))
        kinds.setFixedWidth(self.fontMetrics().horizontalAdvance("x" * 34))
        only_one_kind = len(self._types) == 1
        rank = row(plain.label("Rank"), self.level)
        rank.setStretch(1, 1)
        right = column(self._settings, rank, card(column(self.preview, margin=8), "plain"), spacing=10)
        self.setLayout(column(row(kinds, right, spacing=14), self.buttons, margin=14, spacing=12))
        kinds.setHidden(only_one_kind)
        self.resize(*((620, 420) if only_one_kind else (820, 540)))

    def _list_levels(self, place: Place | None) -> None:
        hierarchy = self._document.scenario.hierarchy
        options: list[tuple[str, Target]] = []
        for index, level in enumerate(hierarchy.levels):
            beside = listed((shortened(rule.label(self._problem), 32) for rule in level.rules), most=2)
            end = place if place and place.level == index else Place(index, len(level.rules))
            options.append((f"{level_name(hierarchy, index)}: {beside}", end))
        line = hierarchy.hard_count
        options[line:line] = [
            ("A new hard level, below the other hard ones", NewLevel(line, True)),
            ("A new soft level, above the other soft ones", NewLevel(line, False)),
        ]
        options.append(("A new soft level, at the bottom", NewLevel(len(hierarchy.levels), False)))
        self._targets = [target for _, target in options]
        self.level.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.level.addItems([text for text, _ in options])
        self.level.setCurrentIndex(next((n for n, t in enumerate(self._targets) if t is place), 0))

    def _list_kinds(self) -> None:
        words = self.search.text().casefold().split()
        topics: dict[str, list[type[Rule]]] = {}
        for kind in self._types.values():
            if all(word in f"{kind.title} {kind.topic} {kind.type}".casefold() for word in words):
                topics.setdefault(kind.topic, []).append(kind)
        self.kinds.clear()
        items = {}
        for topic, kinds in topics.items():
            heading = QListWidgetItem(topic, self.kinds)
            heading.setFlags(Qt.ItemFlag.NoItemFlags)
            heading.setFont(styled(self.font(), bold=True))
            heading.setForeground(colour("muted"))
            for kind in kinds:
                items[kind.type] = QListWidgetItem(f"    {kind.title}", self.kinds)
                items[kind.type].setData(_TYPE, kind.type)
        if items:
            wanted = self._original.type if self._original else ""
            self.kinds.setCurrentItem(items.get(wanted) or next(iter(items.values())))

    def _show_settings(self, item: QListWidgetItem | None) -> None:
        if item is None:
            return
        self._kind = kind = self._types[item.data(_TYPE)]
        if not self._original and not self._ranked_by_hand:
            self.level.setCurrentIndex(len(self._targets) - 1 if kind.is_wish else 0)
        heading = plain.label(kind.title)
        heading.setFont(styled(self.font(), 1.25, bold=True))
        form = QFormLayout()
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        form.setRowWrapPolicy(QFormLayout.RowWrapPolicy.WrapLongRows)
        self.fields = {}
        for declared in (*kind.settings(), _WEIGHT, _NAME):
            if field := field_for(self._problem, declared, self._first_value(declared)):
                self.fields[declared.key] = field
                field.widget.setAccessibleName(declared.label)
                field.changed.connect(self._check)
                if declared.kind == "flag":
                    form.addRow(field.widget)
                else:
                    form.addRow(plain.label(declared.label), field.widget)
        self._settings.setWidget(card(column(heading, form, None, spacing=10)))
        self._settings.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        previous: QWidget = self.kinds
        for widget in (*(field.widget for field in self.fields.values()), self.level):
            self.setTabOrder(previous, widget)
            previous = widget
        self._check()

    def _first_value(self, declared: Setting) -> Any:
        if self._original:
            return getattr(self._original, declared.key, declared.default)
        # A rule about all students must not be narrowed, unnoticed, to the exam that happens to be selected.
        about_named_exams = self._kind in (NotIn, OnlyIn) or getattr(self._kind, "needs_exams", 0) > 0
        return (
            self._document.selection if declared.kind == "exams" and about_named_exams else declared.default
        )

    def _check(self) -> None:
        try:
            self.rule = self._read()
            text = self.rule.sentence(self._problem)
        except InputError as error:
            self.rule = None
            text = capitalised(error.cause.replace(f"'{self._kind.type}'", "this rule")) + "."
        self.preview.setText(text)
        plain.set_tone(self.preview, "heading" if self.rule else "warning")
        self.ok.setEnabled(self.rule is not None)

    def _read(self) -> Rule:
        values = {key: field.read() for key, field in self.fields.items()}
        rule = self._kind(**values, enabled=self._original.enabled if self._original else True)
        already = self._missing(self._original)
        if absent := [thing for thing in self._missing(rule) if thing not in already]:
            raise InputError(f"there is no {listed(absent, 'or')}")
        return rule

    def _missing(self, rule: Any) -> list[str]:
        return rule.missing(self._problem) if hasattr(rule, "missing") else []
