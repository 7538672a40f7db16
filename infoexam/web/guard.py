"""What every request passes through: the limits, the check on cross-site posts, and protective headers."""

from collections.abc import Callable
from urllib.parse import urlsplit

from starlette.datastructures import Headers, MutableHeaders
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from infoexam.web import limits
from infoexam.web.rendering import refusal

HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
        "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    # Never the path, which holds the secret. With no-referrer, a form's Origin would be "null" too.
    "Referrer-Policy": "strict-origin",
    "Cache-Control": "no-store",
    "X-Content-Type-Options": "nosniff",
    "X-Robots-Tag": "noindex, nofollow",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
}

Role = Callable[[str], str | None]
"""Says whose a link's secret is: "student", "lecturer" or nobody's."""


class RequestGuard:
    """Wraps an application to refuse cross-site posts, floods and oversized bodies, and to add `HEADERS`."""

    def __init__(self, app: ASGIApp, role: Role) -> None:
        self._app, self._role = app, role
        self._links = limits.RateLimiter(limits.PER_LINK)
        self._addresses = limits.RateLimiter(limits.PER_ADDRESS)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return

        async def send_protected(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        try:
            limit = self._admitted(scope)
        except HTTPException as error:
            await refusal(error.status_code, error.detail, error.headers)(scope, receive, send_protected)
        else:
            await self._app(scope, _at_most(limit, receive), send_protected)

    def _admitted(self, scope: Scope) -> int:
        """The most bytes that this request may send. Raises if it is to be refused at once."""
        headers = Headers(scope=scope)
        secret = _secret_in(scope["path"])
        role = self._role(secret)
        address = scope["client"][0] if scope.get("client") else ""
        if scope["method"] not in ("GET", "HEAD") and _is_cross_site(headers):
            raise HTTPException(403, "This form was sent from another site, so nothing was changed.")
        within_rate = self._links.admits(secret) if role else self._addresses.admits(address)
        if not within_rate:
            raise HTTPException(429, "Too many requests. Wait a moment and try again.", {"Retry-After": "2"})
        uploading = role == "lecturer" and scope["path"].endswith("/upload")
        limit = limits.MAX_UPLOAD_BYTES if uploading else limits.MAX_BODY_BYTES
        length = headers.get("content-length", "")
        if length.isdecimal() and (len(length) > 15 or int(length) > limit):
            raise _too_large(limit)
        return limit


def _secret_in(path: str) -> str:
    """
    >>> _secret_in("/s/abc/answers"), _secret_in("/")
    ('abc', '')
    """
    segments = path.split("/")
    return segments[2] if len(segments) > 2 else ""


def _is_cross_site(headers: Headers) -> bool:
    """Browsers send Sec-Fetch-Site only over HTTPS and to loopback, and Origin with every post."""
    if site := headers.get("sec-fetch-site"):
        return site not in ("same-origin", "none")
    try:
        return "origin" in headers and urlsplit(headers["origin"]).netloc != headers.get("host")
    except ValueError:
        return True


def _too_large(limit: int) -> HTTPException:
    return HTTPException(413, f"That is more than the limit of {limit / 1e6:g} MB. Send less at a time.")


def _at_most(limit: int, receive: Receive) -> Receive:
    """Counts a body that did not state its length."""
    received = 0

    async def counted() -> Message:
        nonlocal received
        message = await receive()
        received += len(message.get("body", b""))
        if received > limit:
            raise _too_large(limit)
        return message

    return counted
