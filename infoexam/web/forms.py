"""A posted form, as text."""

from typing import Annotated
from urllib.parse import parse_qsl

from fastapi import Depends, HTTPException, Request
from starlette.datastructures import ImmutableMultiDict

from infoexam.web.limits import MAX_FORM_FIELDS

Posted = ImmutableMultiDict[str, str]


async def _posted(request: Request) -> Posted:
    if not request.headers.get("content-type", "").startswith("application/x-www-form-urlencoded"):
        raise HTTPException(415, "This address takes a form from one of the server's own pages.")
    body = (await request.body()).decode(errors="replace")
    try:
        return ImmutableMultiDict(parse_qsl(body, keep_blank_values=True, max_num_fields=MAX_FORM_FIELDS))
    except ValueError:
        raise HTTPException(413, f"A form may have at most {MAX_FORM_FIELDS:,} fields.") from None


Form = Annotated[Posted, Depends(_posted)]
