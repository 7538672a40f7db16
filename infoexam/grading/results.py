"""Writes a marked class's results folder."""

from pathlib import Path

from infoexam.document.output import Engine
from infoexam.files.output.staging import Staging
from infoexam.grading.feedback_files import Sheets, stage_feedback
from infoexam.grading.grades_csv import GRADES_FILE, grades_csv
from infoexam.grading.moved_totals import Comparison
from infoexam.grading.reports.gradebooks import GRADEBOOK_FILES, gradebook_warnings
from infoexam.grading.review_csv import REVIEW_FILE, review_csv
from infoexam.grading.script import Marked
from infoexam.workers import Progress


def write_results(
    marked: Marked,
    comparison: Comparison,
    exam_folder: Path,
    folder: Path,
    sheets: Sheets,
    engine: Engine | None,
    jobs: int | None,
    progress: Progress,
) -> list[str]:
    """Write the grades, the review file, the reports and the feedback, and return any warnings.

    Without an `engine` no feedback is typeset.
    """
    # Imported here, since the processes that typeset feedback have no use for numpy.
    from infoexam.grading.reports.files import report_files

    with Staging(folder) as staging:
        staging.write(GRADES_FILE, grades_csv(marked))
        staging.write(REVIEW_FILE, review_csv(marked, exam_folder, folder))
        comparison.stage(staging)
        for name in GRADEBOOK_FILES:  # an earlier roster may have come from another system
            staging.remove(name)
        for name, content in report_files(marked).items():
            staging.write(name, content)
        return gradebook_warnings(marked) + stage_feedback(marked, staging, sheets, engine, jobs, progress)
