"""``sheets.json``: every layout that a folder has ever printed, so that no rebuild strands a sheet."""

import json
from collections.abc import Mapping
from functools import cache, lru_cache
from pathlib import Path

from pydantic import TypeAdapter

from infoexam.errors import InputError
from infoexam.files.text import read_bytes
from infoexam.sheets.layout import Layout
from infoexam.sheets.page_code import short_hash

FORMAT = 1
SHEETS_FILE = "sheets.json"
MAX_SHEETS_BYTES = 300_000_000


@cache
def _adapter() -> TypeAdapter[Layout]:
    return TypeAdapter(Layout)


def layout_text(layout: Layout) -> str:
    """The layout as it is stored. Its name is the `short_hash` of this."""
    return _adapter().dump_json(layout, exclude_defaults=True).decode()


@lru_cache(maxsize=64)
def parse_layout(text: str) -> Layout:
    """The layout that `layout_text` stored."""
    return _adapter().validate_json(text)


def layouts_bytes(layouts: Mapping[str, str]) -> bytes:
    """The content of ``sheets.json``, from the text of each layout by its name."""
    lines = ",\n".join(f' "{name}": {text}' for name, text in sorted(layouts.items()))
    return f'{{"format": {FORMAT}, "layouts": {{\n{lines}\n}}}}\n'.encode()


def read_layouts(folder: Path) -> dict[str, str]:
    """The text of each layout by its name; none if the folder has printed no sheet."""
    path = folder / SHEETS_FILE
    if not path.is_file():
        return {}
    damaged = InputError(
        f"{path} is damaged, or was edited. Restore it from a copy, or delete it and build again with the "
        "exam file that the sheets were printed from"
    )
    data = read_bytes(path, MAX_SHEETS_BYTES)
    try:
        content = json.loads(data, object_hook=_as_text)
        version = content["format"]
        layouts = dict(content["layouts"]) if version <= FORMAT else None
    except (ValueError, KeyError, TypeError, RecursionError):
        raise damaged from None
    if layouts is None:
        raise InputError(f"{path} has format {version}, from a newer infoexam; upgrade to open it")
    if any(not isinstance(text, str) or short_hash(text) != name for name, text in layouts.items()):
        raise damaged
    return layouts


def _as_text(content: dict[str, object]) -> object:
    """A large class has many layouts, which take far less memory as text."""
    return json.dumps(content, separators=(",", ":"), ensure_ascii=False) if "pages" in content else content
