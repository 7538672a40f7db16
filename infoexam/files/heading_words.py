"""Headings of class lists in languages other than English. Case, accents and punctuation do not matter."""

# The university's own number for a student.
STUDENT_NUMBER = """
Matrikelnummer, Matrikel-Nr, Matr-Nr, Mtknr, Matrikel, Studierendennummer, Studentennummer, Legi-Nr,
Numéro d'étudiant, Numéro étudiant, N° étudiant, No étudiant, N° d'étudiant, No d'étudiant,
Code étudiant, Identifiant étudiant, Matricule, Code permanent, Numéro Apogée, Code Apogée, Matrícula,
Número de matrícula, Nº de matrícula, Nº matrícula, Número de estudiante, Código de estudiante,
Código del estudiante, Código de alumno, Número de cuenta, Número de control, Legajo, Carné, NIA, NIU,
Número de aluno, Nº de aluno, Nº aluno, Número de estudante, Número mecanográfico, Número USP, RA,
Matricola, Numero di matricola, Studentnummer, Studentnr, Studienummer, Opiskelijanumero, Numer albumu,
Nr albumu, Numer indeksu, Nr indeksu, Osobní číslo, UČO, Neptun kód, Număr matricol, Öğrenci No,
Öğrenci Numarası, NIM, NPM, No Matrik, MSSV, Mã sinh viên, Mã số sinh viên, Mã SV, Αριθμός μητρώου, ΑΕΜ,
Номер зачетной книжки, Номер студенческого билета, Факултетен номер, الرقم الجامعي, رقم الطالب,
رقم القيد, شماره دانشجویی, מספר סטודנט, अनुक्रमांक, 学号, 學號, 学籍番号, 学生番号, 학번, รหัสนักศึกษา,
รหัสนิสิต
"""

# What learning systems call the field that holds it.
ID_NUMBER = """
ID-Nummer, ID-Nr, Numéro d'identification, Número de ID, Número ID, Número de identificación,
Número de identificação, Número d'identificació, Codice identificativo, Identificatienummer,
Tunnistenumero, Numer ID, Numer identyfikacyjny, Identifikační číslo, Azonosítószám,
Număr de identificare, Kimlik numarası, ID numarası, Nomor ID, Mã số ID, Αριθμός ID,
Αριθμός αναγνωριστικού, Индивидуальный номер, Идентификационный номер, Ідентифікаційний номер,
رقم المعرف, الرقم التعريفي, מספר זיהוי, מספר זהות, IDナンバー, ID番号, ID号, 识别号, ID 번호,
หมายเลขประจำตัว, DNI, Cédula, Personnummer
"""

EMAIL = """
E-Mail-Adresse, Mailadresse, Adresse de courriel, Adresse e-mail, Adresse mail, Adresse électronique,
Adresse de messagerie, Courriel, Mél, Correo, Correo electrónico, Dirección de correo, Dirección Email,
Dirección de correo electrónico, Adreça electrònica, Endereço de email, Endereço eletrônico,
Indirizzo email, Posta elettronica, E-mailadres, E-post, E-postadress, E-postadresse, Sähköposti,
Sähköpostiosoite, Adres e-mail, E-mailová adresa, E-mail cím, Adresă de email, E-posta, E-posta adresi,
Alamat surel, Alamat email, Địa chỉ thư điện tử, Διεύθυνση ηλεκτρονικού ταχυδρομείου,
Адрес электронной почты, Электронная почта, Електронна пошта, البريد الإلكتروني, عنوان البريد الإلكتروني,
דואר אלקטרוני, 电子邮件地址, 电子邮件, 邮箱, 電子郵件, 電子郵件信箱, メールアドレス, メール, 이메일,
이메일 주소, อีเมล
"""

LOGIN = """
Anmeldename, Benutzername, Nutzername, Nom d'utilisateur, Nombre de usuario, Usuario, Nome de usuário,
Nome de utilizador, Identificação de usuário, Nome utente, Gebruikersnaam, Användarnamn, Brukernavn,
Brugernavn, Käyttäjätunnus, Nazwa użytkownika, Uživatelské jméno, Kullanıcı adı, Логин, Имя пользователя,
اسم المستخدم, 用户名, ユーザ名, ユーザー名
"""

FULL_NAME = """
Vollständiger Name, Name Vorname, Vorname Name, Vorname Nachname, Nachname Vorname, Nom complet,
Nom et prénom, Nom Prénom, Prénom Nom, Prénom et nom, Nombre completo, Nombre y apellidos,
Apellidos y nombre, Apellidos y nombres, Nombres y apellidos, Apellido y nombre, Nombre y apellido,
Apellidos Nombre, Nombre del alumno, Nombre del estudiante, Nome completo, Nome do aluno, Cognome e nome,
Nome e cognome, Volledige naam, Fullständigt namn, Fullt navn, Fulde navn, Koko nimi, Imię i nazwisko,
Nazwisko i imię, Pełna nazwa, Celý název, Jméno a příjmení, Teljes név, Nume complet, Nume și prenume,
Ad Soyad, Adı Soyadı, Tam ad, Nama lengkap, Nama mahasiswa, Họ và tên, Họ tên, Tên đầy đủ, Ονοματεπώνυμο,
ФИО, Полное имя, ПІБ, Повне ім'я, الاسم الكامل, اسم الطالب, نام و نام خانوادگی, שם מלא, 姓名, 全名, 氏名,
フルネーム, 성명, ชื่อ-นามสกุล
"""

# Alone, a whole name. Beside a column for one part of the name, the other part.
NAME = """
Nom, Nombre, Nombres, Nome, Naam, Namn, Navn, Nimi, Jméno, Név, Nume, Nama, Όνομα, Имя, Ім'я, الاسم, نام,
שם, नाम, 名前, 이름, ชื่อ, Étudiant, Alumno, Estudiante, Aluno, Studente, Studierende, Teilnehmer
"""

FIRST_NAME = """
Vorname, Vornamen, Prénom, Prénoms, Primer nombre, Nome próprio, Primeiro nome, Voornaam, Roepnaam,
Förnamn, Fornavn, Etunimi, Imię, Imiona, Křestní jméno, Keresztnév, Prenume, Ad, Adı, Nama depan, Tên,
الاسم الأول, שם פרטי, 名, 名字
"""

MIDDLE_NAME = "Segundo nombre, Tussenvoegsel, Отчество"

LAST_NAME = """
Nachname, Familienname, Zuname, Nom de famille, Apellido, Apellidos, Primer apellido, Segundo apellido,
Apellido paterno, Apellido materno, Cognoms, Sobrenome, Apelido, Último nome, Cognome, Achternaam,
Efternamn, Etternavn, Efternavn, Sukunimi, Nazwisko, Příjmení, Vezetéknév, Nume de familie, Soyad,
Soyadı, Nama belakang, Nama akhir, Họ, Họ đệm, Επώνυμο, Επίθετο, Фамилия, Прізвище, الاسم الأخير,
اسم العائلة, نام خانوادگی, שם משפחה, 姓, 姓氏, 성, นามสกุล
"""

FAMILY_NAME_FIRST = "姓, 姓氏, 성, Họ, Họ đệm, Vezetéknév"

GRADE = """
Grade, Bewertung, Note, Calificación, Qualificació, Nota, Avaliação, Valutazione, Cijfer, Beoordeling,
Betyg, Karakter, Arvosana, Ocena, Známka, Pont, Not, Nilai, Βαθμός, Оценка, Оцінка, الدرجة, ציון, 成绩,
成績, 評点, 評定, 성적
"""

GROUPS = """
Groups, Gruppen, Groupes, Grupos, Grups, Gruppi, Groepen, Grupper, Grupy, Skupiny, Группы, グループ, 小组
"""
