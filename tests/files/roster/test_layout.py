"""Class lists from other systems and in other languages."""

import pytest

from infoexam.errors import InputError

PEOPLE = [("7001", "Student Alpha"), ("7002", "Student Beta")]


def people(roster):
    return [(student.id, student.name) for student in roster.students]


def in_parts(header):
    return f"{header}\nStudent,Alpha,7001,a@x.edu,\nStudent,Beta,7002,b@x.edu,\n"


@pytest.mark.parametrize(
    "header",
    [
        "Vorname,Nachname,ID-Nummer,E-Mail-Adresse,Gruppen",
        "Vorname,Name,Matr.-Nr.,E-Mail,Bemerkung",
        "Prénom,Nom de famille,Numéro d’identification,Adresse de courriel,Groupes",
        "Prénom,Nom,N° étudiant,Mél,TD",
        "Nombre,Apellido(s),Número de ID,Dirección de correo,Grupos",
        "Nome,Sobrenome,Número de identificação,Endereço de email,Grupos",
        "Nome,Cognome,Matricola,Indirizzo email,Gruppi",
        "Voornaam,Achternaam,Studentnummer,E-mailadres,Groepen",
        "Imię,Nazwisko,Numer ID,E-mail,Grupy",
        "Ad,Soyad,Öğrenci No,E-posta adresi,Gruplar",
        "Имя,Фамилия,Индивидуальный номер,Адрес электронной почты,Группы",
        "Given name(s),Family name,Student #,Primary email,Section",
        "Forename,Surname,Student ID number,E-mail,Tutor group",
        "FName,LName,Reg/Roll No,Email ID,Section",
        "Initials,Surname,Student No.,Email,Year",
    ],
)
def test_names_in_two_columns_under_any_usual_heading(read, header):
    roster = read(in_parts(header))
    assert (people(roster), roster.warnings) == (PEOPLE, ())
    assert roster.students[0].email == "a@x.edu"


@pytest.mark.parametrize(
    "name",
    [
        *("Student's Name", "Name of Candidate (as in records)", "Learner", "Display name", "Name & Surname"),
        *('"Surname, First name"', "Name as per SSLC", "First name / Last name", "Participant name", "姓名"),
        *("Apellidos y nombre", "Nom complet", "ФИО", "Ονοματεπώνυμο", "Họ và tên", "اسم الطالب"),
    ],
)
def test_a_whole_name_under_any_usual_heading(read, name):
    roster = read(f"Father's name,id,{name}\nParent One,7001,Student Alpha\nParent Two,7002,Student Beta")
    assert (people(roster), roster.warnings) == (PEOPLE, ())


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("id,Name,Surname\n1,Student Alpha,Alpha", "Student Alpha"),
        ("id,Full name,First name\n1,Student Alpha,Stu", "Student Alpha"),
        ("id,Primer apellido,Segundo apellido,Nombre\n1,Alpha,Beta,Student", "Student Alpha Beta"),
        ("学籍番号,姓,名\n1,甲,乙", "甲 乙"),
        ("id,First name,Last name\n1,Student,.", "Student"),
    ],
)
def test_a_name_is_put_together_once_and_in_its_order(read, text, name):
    assert people(read(text)) == [("1", name)]


def test_in_an_unknown_language_the_columns_are_found_by_what_they_hold_and_named(read):
    roster = read(in_parts("Izena,Abizenak,ID zenbakia,Helbide elektronikoa,Taldeak"))
    assert people(roster) == PEOPLE
    assert '"ID zenbakia"' in roster.warnings[0] and '"Izena" and "Abizenak"' in roster.warnings[1]


def test_a_phone_number_is_never_guessed_to_be_an_id(read):
    with pytest.raises(InputError, match="no column of student ids"):
        read("Name,Mobile\nStudent Alpha,5550101\nStudent Beta,5550102")


@pytest.mark.parametrize(
    "text",
    [
        "OrgDefinedId,Last Name,First Name\n#7001,Alpha,Student\n#7002,Beta,Student",
        "Org Defined ID,Username,Last Name,First Name,End-of-Line Indicator\n"
        "#7001,#a1,Alpha,Student,#\n#7002,#b2,Beta,Student,#\n#,#ZZDemo.Student1,Student,ZZDemo,#",
        "Last Name\tFirst Name\tUsername\tStudent ID\tLast Access\tAvailability\n"
        "Alpha\tStudent\ta1\t7001\t\tYes\nBeta\tStudent\tb2\t7002\t\tYes\nOne\tTeacher\tt_previewuser\t\t\tYes",
        "Student,ID,SIS User ID,SIS Login ID,Section,Test (9)\n    Mögliche Punkte,,,,,10\n"
        f"Student Alpha,5,7001,a1,A,\nStudent Beta,6,7002,b2,A,\nTeststudent*in,7,,{'3f' * 20},A,",
        "Sl No,Roll No,Name,,Sl No,Roll No,Name\n1,7001,Student Alpha,,2,7002,Student Beta",
        "id,name\n7001.0,Student Alpha\n7002.0,Student Beta",
        "Sl. No,USN,Roll No,Name\n1,7001,12,Student Alpha\n2,7002,13,Student Beta",
    ],
)
def test_other_systems_lists_give_their_students_and_no_warning(read, text):
    roster = read(text)
    assert (people(roster), roster.warnings) == (PEOPLE, ())


@pytest.mark.parametrize(
    ("header", "ids", "taken"),
    [
        ("ID,Student number", ("58,7001", "61,7002"), "Student number"),
        ("Matrikelnummer,id", ("7001,58", "7002,61"), "Matrikelnummer"),
        ("ID,Seat No", ("7001,14", "7002,7"), "ID"),
        ("ID,CWID", ("7001,2101045", "7002,2101046"), "ID"),
        ("id,Roll No", ("7001,12", "7002,13"), "id"),
        ("Candidate number,Student ID", ("X4,7001", "X9,7002"), "Student ID"),
    ],
)
def test_where_two_columns_may_be_the_id_the_choice_is_told(read, header, ids, taken):
    roster = read(f"{header},Name\n{ids[0]},Student Alpha\n{ids[1]},Student Beta")
    (passed_over,) = set(header.split(",")) - {taken}
    assert people(roster) == PEOPLE
    assert f'from "{taken}", not from "{passed_over}"' in roster.warnings[0]


@pytest.mark.parametrize(
    ("header", "participant"),
    [
        (
            "ID,Vollständiger Name,Matrikelnummer,E-Mail-Adresse,Status,Bewertung,Bestwertung,Änderbar,"
            "Abgabe,Zuletzt geändert (Bewertung),Feedback",
            "Teilnehmer/in",
        ),
        (
            "Identifikatzailea,Izen osoa,ID zenbakia,Helbidea,Egoera,Kalifikazioa,Gehienezkoa,Aldagarria,"
            "Bidalketa,Azken aldaketa,Iruzkinak",
            "Partaidea",
        ),
        ("识别码,全名,学号,电子邮件地址,状态,成绩,最高成绩,可以改变,提交,最后修改(成绩),反馈", "参与者"),
    ],
)
def test_a_moodle_worksheet_is_known_in_any_language(read, header, participant):
    roster = read(
        f'{header}\n{participant}901,Student Alpha,7001,a@x.edu,none,,"4,00",Yes,-,-,\n'
        f'{participant}902,Student Beta,7002,b@x.edu,sent,"3,00","4,00",Yes,"1 May, 9:00","2 May, 9:00",Good'
    )
    headings = header.split(",")
    assert people(roster) == PEOPLE
    assert roster.gradebook.headings == (*headings[:8], headings[9])
    assert [(item.heading, item.maximum) for item in roster.gradebook.items] == [(headings[5], 4)]


def test_a_total_row_does_not_change_which_column_has_the_ids(read):
    assert (
        people(read("ID,Student number,Name\n58,7001,Student Alpha\n61,7002,Student Beta\nTotal,2,"))
        == PEOPLE
    )
