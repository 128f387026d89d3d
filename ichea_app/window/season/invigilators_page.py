"""The data editor's page of invigilators."""

import math
from datetime import datetime, time, timedelta

from ichea_app.window.season import typed
from ichea_app.window.season.data_page import NamedPage, field, list_field
from ichea_app.window.season.editor import Editor
from ichea_app.window.season.records import Column
from problems.timetabling.importing.closures import read_times
from problems.timetabling.importing.invigilators import read_most_duties, read_share, spans_of
from problems.timetabling.records import Invigilator, Span
from problems.timetabling.staffing import period_spans, periods_away


class InvigilatorsPage(NamedPage):
    noun, kind, blank = "invigilator", "invigilators", Invigilator

    def __init__(self, editor: Editor) -> None:
        def away(person: Invigilator) -> str:
            if editor.season.dated:
                return "; ".join(map(_as_typed, person.away))
            return typed.period_numbers(periods_away(person, period_spans(editor.season.periods)))

        def spans(text: str) -> tuple[Span, ...]:
            periods = editor.season.periods
            return spans_of(read_times(text), periods, period_spans(periods))

        columns = [
            field("Invigilator", "id", 11),
            field("Name", "name", 20),
            field("Department", "department", 14),
            list_field("Roles", "roles", 18, hint="Such as invigilator; chief; reader; scribe"),
            field("Site", "site", 9, hint="The only one on which they serve"),
            Column(
                "Away", away, field="away", parse=spans, hint="Dates such as 2027-01-15, or period numbers"
            ),
            Column(
                "Most duties",
                lambda person: math.inf if person.most_duties is None else person.most_duties,
                11,
                lambda most: "" if most == math.inf else str(most),
                True,
                "most_duties",
                lambda text: read_most_duties(text.strip()),
            ),
            field(
                "Share",
                "share",
                6,
                show="{:g}".format,
                parse=read_share,
                number=True,
                hint="0.5 is half a load",
            ),
        ]
        super().__init__(editor, columns)
        self.table.empty_text = "There are no invigilators yet. Add some, and they can be given a rota."


def _as_typed(span: Span) -> str:
    since, until = span
    if since.time() == until.time() == time():
        last = (until - timedelta(1)).date()
        return str(last) if last == since.date() else f"{since.date()} to {last}"
    return f"{since:%Y-%m-%d %H:%M}-{min(until, datetime.combine(since, time(23, 59))):%H:%M}"
