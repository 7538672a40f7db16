"""All of the reports, by file name."""

from infoexam.grading.reports.attainment import attainment
from infoexam.grading.reports.gradebooks import gradebook_files
from infoexam.grading.reports.mark_sheet import MarkSheet
from infoexam.grading.reports.report import REPORT_FILE, report_html
from infoexam.grading.reports.workbook import WORKBOOK_FILE, grades_xlsx
from infoexam.grading.script import Marked


def report_files(marked: Marked) -> dict[str, bytes]:
    """The workbook, the gradebook files and the report on a marked class, as bytes by file name."""
    sheet = MarkSheet(marked)
    outcomes = attainment(sheet)
    return {
        WORKBOOK_FILE: grades_xlsx(sheet, outcomes),
        **gradebook_files(marked),
        REPORT_FILE: report_html(sheet, outcomes),
    }
