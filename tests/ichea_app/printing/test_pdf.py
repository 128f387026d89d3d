import os
import subprocess
import sys
from dataclasses import replace

import pytest
from PySide6.QtGui import QImage, QPainter

from ichea_app.printing.devices import paginate, usual_page
from problems import save
from problems.timetabling.exports.publication import Publication
from problems.timetabling.season import Exam
from problems.timetabling.timetable import Placement, Timetable
from tests.problems.timetabling.exports.seasons import SEASON, TITLES, project


def texts(page):
    return [text for band in page for text, _, _ in band.cells]


@pytest.fixture
def crowded(qapp):
    exams = tuple(Exam(f"E{n}", "A long title " * (n % 20)) for n in range(200))
    timetable = Timetable({exam.id: Placement(n % 2) for n, exam in enumerate(exams[1:])})
    season = replace(SEASON, exams=exams, students=(), rooms=())
    return paginate(Publication.of(project(timetable, season=season)), usual_page(), ["In order of time"])


def test_each_section_holds_each_title_as_it_was_written(qapp):
    pages = paginate(Publication.of(project()), usual_page(), None).pages
    assert len(pages) == 4
    assert all(set(TITLES.values()) <= set(texts(page)) for page in pages)


def test_a_long_timetable_loses_no_exam_and_repeats_its_headings(crowded):
    rows = [band.cells[1][0] for page in crowded.pages for band in page if band.role == "row"]
    assert sorted(rows) == sorted(f"E{n}" for n in range(200))
    for page in crowded.pages:
        assert "Title" in texts(page)
        assert page[-1].role == "row"
        assert sum(band.height for band in page) < crowded.size.height()
    assert "Monday 11 January 2027, continued" in texts(crowded.pages[1])
    assert "Draft: 1 exam is not yet placed" in texts(crowded.pages[0])[1]


def test_a_page_is_painted(crowded):
    image = QImage((crowded.size / 10).toSize(), QImage.Format.Format_RGB32)
    image.fill("white")
    with QPainter(image) as painter:
        painter.scale(0.1, 0.1)
        crowded.paint(painter, 1)
    assert sum(image.pixelColor(x, y).lightness() < 128 for x in range(150) for y in range(200, 400)) > 200


def test_a_pdf_is_written_with_no_screen(tmp_path):
    save(tmp_path / "a.ichea", project())
    script = (
        "import ichea_app.printing as p, problems; p.write_pdf('a.pdf', problems.load('a.ichea').project)"
    )
    hidden = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    environment = {name: value for name, value in os.environ.items() if name not in hidden}
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, env=environment, check=True)
    assert (tmp_path / "a.pdf").read_bytes().count(b"/Type /Page\n") == 4
