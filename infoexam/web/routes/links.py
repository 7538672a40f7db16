"""The students' links, as slips to print and as a file to mail-merge."""

import re
from functools import lru_cache

from fastapi import APIRouter, HTTPException, Request, Response
from markupsafe import Markup

from infoexam.files.output.spreadsheets import csv_bytes
from infoexam.files.roster.reader import Student
from infoexam.web.addresses import is_loopback
from infoexam.web.routes.lecturer import PREFIX, AsLecturer, LecturerVisit

router = APIRouter(prefix=PREFIX)

_ADDRESS = re.compile(
    r"https?://(\[[0-9a-f:.]{2,45}\]|[a-z0-9._-]{1,253})(:[0-9]{1,5})?", re.IGNORECASE | re.ASCII
)


def _address(request: Request, typed: str) -> re.Match[str]:
    """The start of the links, as typed or else as this request came. Its first group is the host."""
    address = typed.strip() or str(request.base_url)
    if "://" not in address:
        address = f"http://{address}"
    if found := _ADDRESS.fullmatch(address.rstrip("/")):
        return found
    raise HTTPException(400, "The address must look like http://192.168.1.20:8000, with no path.")


def _links(visit: LecturerVisit, address: str) -> list[tuple[Student, str]]:
    seats = visit.store.seats()
    return [(student, f"{address}/s/{seats[student.id].secret}") for student in visit.key.students]


@router.get("/links")
def slips(visit: AsLecturer, request: Request, address: str = "") -> Response:
    """Shows a slip to print for each student, with their link and its QR code."""
    found = _address(request, address)
    return visit.page(
        "links", address=found[0], local=is_loopback(found[1]), links=_links(visit, found[0]), qr=_qr_code
    )


@router.get("/links.csv")
def mail_merge(visit: AsLecturer, request: Request, address: str = "") -> Response:
    """Sends each student's id, name, email and link as a CSV file."""
    links = _links(visit, _address(request, address)[0])
    rows = [["id", "name", "email", "link"]]
    rows += [[student.id, student.name, student.email, link] for student, link in links]
    return Response(
        csv_bytes(rows), 200, {"Content-Disposition": 'attachment; filename="links.csv"'}, "text/csv"
    )


@lru_cache(maxsize=2048)
def _qr_code(link: str) -> Markup:
    import numpy
    import zxingcpp

    image = numpy.asarray(zxingcpp.create_barcode(link, zxingcpp.BarcodeFormat.QRCode).to_image())
    size, pixels = len(image), image.tobytes()
    runs = (
        f"M{run.start()} {row}.5h{len(run[0])}"
        for row in range(size)
        for run in re.finditer(b"\0+", pixels[row * size : (row + 1) * size])
    )
    return Markup(
        '<svg viewBox="0 0 {0} {0}" aria-hidden="true" shape-rendering="crispEdges">'
        '<path stroke="#000" d="{1}"/></svg>'
    ).format(size, "".join(runs))
