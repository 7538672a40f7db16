"""What is posted, as text that can be stored."""

import re
from typing import Annotated
from urllib.parse import parse_qsl

from fastapi import Depends, HTTPException, Request
from pydantic import BeforeValidator
from starlette.datastructures import ImmutableMultiDict

from infoexam.web.limits import MAX_FORM_FIELDS

Posted = ImmutableMultiDict[str, str]

# Controls other than white space, halves of a surrogate pair, and the two non-characters that XML forbids.
_UNSTORABLE = re.compile("[\x00-\x08\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def storable(text: str) -> str:
    """The text without the characters that the store or a spreadsheet could not hold.

    Each is replaced, not dropped, so that 1?5 is never marked as 15.
    """
    return _UNSTORABLE.sub("\ufffd", text)


Typed = Annotated[str, BeforeValidator(lambda sent: storable(sent) if isinstance(sent, str) else sent)]
"""A string in posted JSON."""


async def _posted(request: Request) -> Posted:
    if not request.headers.get("content-type", "").startswith("application/x-www-form-urlencoded"):
        raise HTTPException(415, "This address takes a form from one of the server's own pages.")
    body = (await request.body()).decode(errors="replace")
    try:
        fields = parse_qsl(body, keep_blank_values=True, max_num_fields=MAX_FORM_FIELDS)
    except ValueError:
        raise HTTPException(413, f"A form may have at most {MAX_FORM_FIELDS:,} fields.") from None
    return ImmutableMultiDict([(storable(name), storable(text)) for name, text in fields])


Form = Annotated[Posted, Depends(_posted)]
