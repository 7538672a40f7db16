import pytest

from infoexam.errors import InputError
from infoexam.files.roster.reader import Student, read_roster
from infoexam.files.tables.web_pages import page_lines, page_rows

ROWS = "<tr><th>id<th>name<tr><td>007<td>Student&nbsp;Ä<tr><td> 008 </td><td><b>Student</b>\n B</td></tr>"
EXCEL_XML = """<?xml version="1.0"?><?mso-application progid="Excel.Sheet"?>
<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"
 xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
<Styles><Style ss:ID="s1"><NumberFormat ss:Format="000"/></Style></Styles>
<Worksheet ss:Name="Class"><Table>
<Row ss:Index="3"><Cell ss:MergeAcross="1"><Data ss:Type="String">id</Data></Cell>
 <Cell><Data ss:Type="String">name</Data></Cell></Row>
<Row><Cell ss:StyleID="s1"><Data ss:Type="Number">7</Data></Cell>
 <Cell ss:Index="3"><Data ss:Type="String">Student Ä</Data></Cell></Row>
<Row><Cell><Data ss:Type="String">008</Data></Cell><Cell/>
 <Cell><Data ss:Type="String">Student B</Data></Cell></Row>
</Table></Worksheet></Workbook>"""
ARCHIVE = (
    'MIME-Version: 1.0\nContent-Type: multipart/related; boundary="next"\n\n--next\n'
    "Content-Type: text/html\nContent-Transfer-Encoding: quoted-printable\n\n"
    f"<html><table border=3D1>{ROWS.replace('Ä', '=C3=84')}</table></html>\n--next--\n"
)


@pytest.mark.parametrize(
    "data",
    [
        f"<html><body><table>{ROWS}</table></body></html>".encode(),
        f"\n<style>.text {{ mso-number-format:\\@; }}</style><div><table>{ROWS}".encode("utf-16"),
        f'<meta charset="windows-1250"><h1>Class</h1><TABLE>{ROWS}</TABLE>'.encode("cp1250"),
        f"<table><tr><td colspan=2>A College<tr><td><table>{ROWS}</table></table>".encode(),
        f"<center><script>'<td>x'</script><table>{ROWS}</table><table><tr><th>id<th>name</table>".encode(),
        EXCEL_XML.encode(),
        ARCHIVE.encode(),
    ],
)
def test_a_portals_excel_file_is_read_whatever_it_really_is(tmp_path, data):
    (tmp_path / "class.xls").write_bytes(data)
    roster = read_roster(tmp_path / "class.xls")
    assert roster.students == (Student("007", "Student Ä"), Student("008", "Student B"))
    assert not roster.warnings


def test_cells_that_span_do_not_shift_their_neighbours():
    html = "<table><tr><td rowspan=2>A<td colspan=2>b<td>c<tr><td>d<td>e<td>f<tr><td>g</table>"
    assert page_rows(html, "t") == [["A", "b", "", "c"], ["", "d", "e", "f"], ["g"]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("<html><p>Please sign in</p></html>", "no table"),
        (EXCEL_XML[:400], "damaged"),
        ("<table>" + "<tr><td colspan=1999>x" * 2000, "past the limit"),
    ],
)
def test_a_page_that_is_no_table_is_refused(tmp_path, text, message):
    (tmp_path / "class.xls").write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match=message):
        read_roster(tmp_path / "class.xls")


def test_an_editors_html_becomes_the_lines_that_it_showed():
    html = (
        "<p>a: 1<br>b: x<sub>1</sub> &lt; 2</p>\n<ol start=3><li><p>c: 2</p></li><li>d: 3</ol>"
        "<pre>1 0\n  0 1</pre><table><tr><td><p>e</p></td><td><p>4</p></td></tr><tr><td>f<td></table>"
    )
    assert page_lines(html).split("\n")[:7] == [
        "a: 1",
        "b: x_1 < 2",
        "3. c: 2",
        "4. d: 3",
        "1 0",
        "  0 1",
        "e\t4",
    ]


@pytest.mark.parametrize(
    "struck",
    ["<s>2</s>", "<del><b>2</b></del>", '<span style="text-decoration: line-through"><span>2</span>2</span>'],
)
def test_what_was_struck_out_is_not_read(struck):
    assert page_lines(f"<p>a: {struck}<span>1.5</span></p>") == "a: 1.5"
