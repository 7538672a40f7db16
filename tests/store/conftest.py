"""The store is tested through the server that fills it."""

from tests.web.conftest import exam, serve

__all__ = ["exam", "serve"]
