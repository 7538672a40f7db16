"""What was read from one page."""

from dataclasses import dataclass, field

from infoexam.sheets.page_code import PageCode


@dataclass(frozen=True, slots=True)
class FieldReading:
    """What one field says, or why that is in doubt.

    With a `doubt` there is no `text`, and `picture` names a crop. A `hidden` field could not be seen.
    """

    text: str = ""
    doubt: str = ""
    picture: str = ""
    hidden: bool = False


@dataclass(frozen=True, slots=True)
class PageReading:
    """All that is kept of a scanned page: which page it is, and what its fields say.

    `fault` says why a page was not read. `fields` are by column, and leave out the blank ones.

    Pictures are named by their paths from the exam folder. A `light` page went through a threshold, and has
    a mark that barely survived it. A `shaded` one has the greys in which no mark is lost.
    """

    code: PageCode | None = None
    fault: str = ""
    fields: dict[str, FieldReading] = field(default_factory=dict)
    picture: str = ""
    light: bool = False
    shaded: bool = False


BLANK = "it is blank"
NO_SHEET = "it is no answer sheet"
NO_CODE = "it is an answer sheet with no readable QR code; uncover or clean the code, and scan it again"
UNCLEAR = "it has no readable QR code; if it is an answer sheet, scan it again"
UNKNOWN_LAYOUT = "it was printed from another build of this exam, whose layout is not in sheets.json"
