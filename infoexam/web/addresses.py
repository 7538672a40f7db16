"""Where the server listens, and what to call that place in a link."""

import errno
import socket
from contextlib import suppress
from ipaddress import ip_address

from infoexam.errors import InputError

# A whole class may connect in the same moment.
BACKLOG = 2048


def is_loopback(host: str) -> bool:
    """Whether only this computer can reach the host.

    >>> is_loopback("localhost"), is_loopback("[::1]"), is_loopback("exams.example.edu")
    (True, True, False)
    """
    try:
        return ip_address(host.strip("[]")).is_loopback
    except ValueError:
        return host.lower() == "localhost"


def listen(host: str, port: int) -> socket.socket:
    """Opens the server's socket, or says what to change if it cannot."""
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host.strip("[]"), port), family=family, backlog=BACKLOG)
    except (OSError, TypeError, UnicodeError) as error:
        code = getattr(error, "errno", None)
        if code == errno.EADDRINUSE:
            raise InputError(f"port {port} is in use; stop what uses it, or choose another --port") from None
        if code == errno.EACCES:
            raise InputError(f"port {port} is not open to this user; choose a --port above 1023") from None
        raise InputError(
            f'cannot listen on "{host}": it is not an address of this computer; '
            "give --host 0.0.0.0 for all of them, or leave it out"
        ) from None


def base_address(host: str, port: int) -> str:
    """The start of every link to a server that listens on this host and port.

    >>> base_address("::1", 8000)
    'http://[::1]:8000'
    """
    host = host.strip("[]")
    if host in ("", "0.0.0.0", "::"):
        host = _own_name()
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


def _own_name() -> str:
    """An address that other computers can use, or else this one's name."""
    name = socket.gethostname()
    with suppress(OSError, UnicodeError):
        _, _, addresses = socket.gethostbyname_ex(name)
        for address in addresses:
            if not is_loopback(address):
                return address
    return name
