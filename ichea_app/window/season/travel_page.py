"""The data editor's page of travel times, with a row for each way between two sites."""

from collections.abc import Sequence
from itertools import permutations

from ichea_app.window.season import typed
from ichea_app.window.season.data_page import DataPage, count_field
from ichea_app.window.season.editor import Editor
from ichea_app.window.season.records import Column
from problems.timetabling import editing
from problems.timetabling.records import Journey, travel_table


class TravelPage(DataPage):
    noun = "journey"

    def __init__(self, editor: Editor) -> None:
        columns = [
            Column("From", lambda journey: journey.origin),
            Column("To", lambda journey: journey.destination),
            count_field(
                "Minutes",
                "minutes",
                10,
                parse=typed.minutes,
                hint="It holds both ways, until the way back has its own",
            ),
        ]
        super().__init__(editor, columns, lambda journey: journey[:2])
        self.table.empty_text = "Give rooms a site, and the journeys between the sites appear here."
        self.add_button.hide()

    def records(self) -> Sequence[Journey]:
        table = travel_table(self.editor.season.travel)
        return [Journey(*way, table.get(way, 0)) for way in permutations(self.editor.season.sites, 2)]

    def enter(self, records: list[Journey], column: Column, value: str) -> None:
        self.editor.apply(
            "Change a travel time",
            lambda p: editing.set_travel(p, [j._replace(minutes=column.parse(value)) for j in records]),
        )

    def remove(self, records: list[Journey]) -> None:
        self.editor.apply(
            "Remove a travel time", lambda p: editing.set_travel(p, [j._replace(minutes=0) for j in records])
        )
