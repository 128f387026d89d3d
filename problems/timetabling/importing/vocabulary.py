"""The words of column headings, in several languages, and the ideas that they stand for."""

import re
from functools import lru_cache

from problems.sheets.cells import unaccented

UNKNOWN = "?"
_MOST_WORDS = 7  # more make a sentence, not a heading

_WORDS = {
    "student": """student stud stu std learner pupil candidate cand examinee person participant etudiant eleve
        candidat estudiante alumno alumna aluno estudante studente studenti studierende studierender
        studenten schuler leerling opiskelija ogrenci studenta
        студент студента φοιτητης φοιτητη 学生 학생 طالب الطالب""",
    "matric": """matric matriculation matrikel matricule matricola matricula mtknr roll reg registration sid
        emplid pidm netid username uid usn urn nim nia indeksu albumu 学号 学籍 학번 αεμ""",
    "exam": """exam examination paper test assessment examen examenes epreuve prufung prufungen klausur esame
        esami exame prova tentamen egzamin sinav экзамен экзамена εξεταση 考试 試験 시험 امتحان الامتحان""",
    "course": """course crse module mod unit cours ue kurs kurse modul module veranstaltung curso corso corsi
        asignatura materia matiere disciplina insegnamento vak vakken cursus przedmiot przedmiotu ders kurssi
        курс курса дисциплина дисциплины предмет μαθημα μαθηματος 课程 科目 과목 مقرر المقرر المادة""",
    "subject": "subject subj prefix fach facher",
    "part": "part component",
    "class": "class crn section",
    "id": """id code key ref identifier identifiant kennung kurzel codigo cod codice clave sigle kod kodu код
        κωδικος 代码 编号 コード 코드 رمز""",
    "number": "number no nr num numb nbr n numero nummer numer catalog catalogue номер αριθμος 番号 号 رقم",
    "name": "name nom nombre nome naam nazwa adi имя фио ονομα 姓名 名称 名 اسم الاسم",
    "title": """title description descr desc titre intitule libelle titel bezeichnung titulo titolo
        denominacion название τιτλος عنوان""",
    "email": "email mail",
    "duration": """duration allowed length len dur duree dauer lange duracion duracao durata duur sure
        длительность продолжительность διαρκεια 时长 مدة المدة""",
    "minutes": "minutes minute min mins minuten minutos minuti",
    "hours": "hours hrs hr h stunden heures horas",
    "percent": "percent percentage pct pc prozent",
    "department": """department dept dep departement departamento dipartimento abteilung fachbereich institut
        afdeling wydzial кафедра τμημα 院系 系 قسم القسم""",
    "faculty": "faculty school college fakultat faculte facultad faculdade факультет 学院",
    "examiner": """examiner lecturer instructor teacher professor staff tutor convenor coordinator
        examinateur enseignant prufer dozent profesor docente docent преподаватель 教师""",
    "invigilator": "invigilator proctor supervisor surveillant aufsicht vigilante 监考",
    "cohort": """cohort programme program major degree group filiere promotion studiengang jahrgang carrera
        grupo группа 专业 班级""",
    "room": """room venue hall location classroom salle local raum raume saal horsaal aula sala salon zaal
        lokaal аудитория αιθουσα 教室 考场 قاعة القاعة""",
    "building": "building bldg batiment gebaude edificio",
    "seats": """seats seat seating capacity cap size places desks capacite kapazitat platze sitzplatze
        capacidad plazas aforo capacidade lugares capienza posti capaciteit plaatsen вместимость мест
        χωρητικοτητα 容量 座位 座位数 سعة السعة""",
    "closed": "closed unavailable blocked ferme gesperrt cerrado",
    "period": "period slot timeslot session sitting periode creneau periodo termin",
    "date": "date datum fecha data tarih дата ημερομηνια 日期 日付 تاريخ التاريخ",
    "day": "day jour tag dia giorno dag",
    "time": "time heure horaire zeit uhrzeit hora horario ora orario tijd время ωρα 时间 الوقت",
    "start": "start starting begin from debut beginn anfang von inicio inizio начало εναρξη 开始",
    "end": "end ending finish until till to fin ende bis fim fine einde eind конец окончание ληξη 结束",
    "extra": """extra additional extension allowance accommodation supplementaire tiers zusatz verlangerung
        adicional""",
    "count": "count total sum enrolment enrollment anzahl effectif",
    "surname": "surname last family nachname apellido apellidos cognome",
    "given": "given first forename prenom vorname",
    "site": "site campus standort sede",
    "needs": "needs need requires requirement",
    "features": "feature equipment facility facilities",
    "rest": "rest break",
    "most": "most max maximum",
    "away": "away absent absence",
    "same": "same joint crosslisted cross listed",
    "sittings": "sittings",
    "delay": "delay offset",
    "mode": "mode delivery format",
    "rows": "row",
    "columns": "column col",
    "zone": "zone together wing",
    "parent": "parent",
    "travel": "travel journey",
    "role": "role",
    "duties": "duties duty",
    "share": "share fte",
    "needed": "needed required",
    "": "of the in de del du des da do di der d l s a per and enrolled registered taken list full final at",
}
_IDEAS = {unaccented(word): idea for idea, words in _WORDS.items() for word in words.split()}


@lru_cache(maxsize=4096)
def ideas_in(heading: str) -> frozenset[str]:
    """'Subj Code' gives {subject, id}. Numbers are passed over, so 'Course 2' is a course."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[:80])
    spaced = spaced.replace("#", " number ").replace("%", " percent ").replace("°", " ").replace("º", " ")
    words = re.findall(r"[^\W\d_]+", unaccented(spaced).replace("e-mail", "email"))
    if len(words) > _MOST_WORDS:
        return frozenset({UNKNOWN})
    return frozenset(idea for word in words for idea in _ideas_of(word) if idea)


def _ideas_of(word: str) -> tuple[str, ...]:
    """A word may be plural, or two words run together: 'coursecode', 'Prüfungsnummer'."""
    if (idea := _idea(word)) is not None:
        return (idea,)
    shortest = 2 if word.isascii() else 1
    for cut in range(len(word) - shortest, shortest, -1):
        if (head := _idea(word[:cut])) and (tail := _idea(word[cut:])):
            return head, tail
    return (UNKNOWN,)


def _idea(word: str) -> str | None:
    return _IDEAS.get(word, _IDEAS.get(word.removesuffix("s")) if len(word) > 2 else None)
