"""What shows that a folder has issued an exam even when its key is lost, and how to get the key back."""

from collections.abc import Iterable
from pathlib import Path

from infoexam.files.output.safe_names import file_name

SPARE = "spare"
SPARE_KEY = f"{SPARE}/key.json"

# None is hidden, so a folder that looks empty counts as empty.
_OUR_FILES = (
    *("print.pdf", "key.pdf", "key.csv", "sheets.json", "web.sqlite", "moodle.json", "overrides.csv"),
    *("results/review.csv", "results/feedback/*.pdf", "readings/*-1.json", SPARE_KEY),
)


def traces(folder: Path, papers: Iterable[str] = ()) -> list[str]:
    """Name some files which show that an exam was issued in this folder; none if it never was.

    A folder ``papers`` may be anyone's, unless it has one of these `papers`, by id.
    """
    found: list[Path] = []
    for pattern in _OUR_FILES:
        found += sorted(folder.glob(pattern))[:1]
    stems = sorted({*map(file_name, papers), *solved_papers(folder)})
    for subfolder in "papers", "solutions":
        pdfs = (folder / subfolder / f"{stem}.pdf" for stem in stems)
        found += [path for path in pdfs if path.exists()][:1]
    return [path.relative_to(folder).as_posix() for path in found]


def solved_papers(folder: Path) -> set[str]:
    """The stems of the papers that have a solution beside them."""
    papers = {path.stem for path in folder.glob("papers/*.pdf")}
    solutions = {path.stem for path in folder.glob("solutions/*.pdf")}
    return papers & solutions


def how_to_restore(folder: Path) -> str:
    """Advice on getting this folder's key back, to end a message with."""
    if (folder / SPARE_KEY).is_file():
        return f"To restore it, copy {folder / SPARE_KEY} into {folder}"
    if (folder / "moodle.json").exists():
        again = "export under a new name with each exam file and count that you used, in the same order"
        check = "moodle.json"
    else:
        again = (
            "build into a new folder with each exam file and roster that you used, in the same order "
            "(a late student's paper depends on who came before)"
        )
        check = "key.csv"
    return (
        f"Restore it from the bin or from your latest backup. If there is none, {again}; "
        f"if the new {check} is the same as this one, copy the new key.json here"
    )
