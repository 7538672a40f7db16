"""The files that an exam file names: a logo, pictures and wording. All are kept in the key."""

from collections.abc import Sequence
from io import BytesIO
from pathlib import Path
from typing import TYPE_CHECKING

from infoexam.errors import InputError, at, suggestion
from infoexam.files.text import read_bytes, read_text
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.wording import compiled_override, packaged_blocks

if TYPE_CHECKING:
    from PIL.Image import Image

MAX_PICTURES_BYTES = 8_000_000
MAX_LOGO_BYTES = 20_000_000
MAX_LOGO_PIXELS = 40_000_000
MAX_WORDING_BYTES = 200_000

# Enough for print at the size of a masthead; every paper carries a copy.
_LOGO_SIDE = 400
# 250 dpi across the room for a question.
_PICTURE_SIDE = 1400
_NEARLY_WHITE = 240
_OPTIONAL_BLOCKS = ("given", "conventions", "also_right")


def read_logo(path: Path) -> bytes:
    """Read a logo in any common format, as a small JPEG that shows on white paper."""
    return _saved(_on_paper(path, _LOGO_SIDE), "JPEG")


def read_picture(path: Path, already_read: int) -> bytes:
    """Read a question's picture, as a PNG or a JPEG, whichever suits it. Others have `already_read` bytes."""
    picture = _on_paper(path, _PICTURE_SIDE)
    sharp, photograph = _saved(picture, "PNG"), _saved(picture, "JPEG")
    data = sharp if len(sharp) < 1.5 * len(photograph) else photograph
    if already_read + len(data) > MAX_PICTURES_BYTES:
        raise InputError(
            f"every paper carries the pictures, and they come to more than {MAX_PICTURES_BYTES / 1e6:g} MB; "
            "use fewer or smaller ones"
        )
    return data


def _saved(picture: "Image", file_format: str) -> bytes:
    output = BytesIO()
    picture.save(output, file_format, quality=92)
    return output.getvalue()


def _on_paper(path: Path, side: int) -> "Image":
    """A picture in any common format, no larger than `side` pixels, as it shows on white paper."""
    from PIL import Image

    from infoexam.document.colour import as_shown

    data = read_bytes(path, MAX_LOGO_BYTES)
    too_large = InputError(f"{path.name} has more than {MAX_LOGO_PIXELS:,} pixels; save a smaller copy")
    try:
        with Image.open(BytesIO(data), formats=["PNG", "JPEG", "GIF", "BMP", "TIFF", "WEBP"]) as opened:
            if opened.width * opened.height > MAX_LOGO_PIXELS:
                raise too_large
            picture = as_shown(opened).convert("RGBA")
    except Image.DecompressionBombError:
        raise too_large from None
    except (OSError, SyntaxError, ValueError):
        raise InputError(f"{path.name} is not a picture that can be read; save it as PNG or JPEG") from None
    picture.thumbnail((side, side))
    flat = Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture)
    shows_on_white = flat.convert("L").point(lambda level: level < _NEARLY_WHITE).getbbox()
    if picture.getbbox() and not shows_on_white:
        # A white picture on a clear ground is made for a dark one.
        flat = Image.alpha_composite(Image.new("RGBA", picture.size, "#404040"), picture)
    return flat.convert("RGB")


def read_wording(paths: Sequence[Path]) -> dict[str, str]:
    """Read a lecturer's wording by template id, from files named after templates, or folders of them."""
    wording = {}
    for path in paths:
        files = sorted(path.glob("*.j2")) if path.is_dir() else [path]
        if not files:
            raise InputError(f"{path} holds no .j2 file; name each after its template, as in huffman.j2")
        for file in files:
            template = file.name.split(".")[0].replace("_", "-")
            wording[template] = _checked_wording(file, template)
    return wording


def _checked_wording(file: Path, template: str) -> str:
    source = read_text(file, MAX_WORDING_BYTES)
    with at(f"{file.name} must be named after its template"):
        known = [*packaged_blocks(registry.template(template)), *_OPTIONAL_BLOCKS]
    try:
        blocks = compiled_override(source).blocks
    except InputError as error:
        raise InputError(f"{file.name}:{error}") from None
    if not blocks:
        raise InputError(f"{file.name} has no block; start from `infoexam list {template} --wording`")
    for block in blocks:
        if block not in known:
            raise InputError(f'{file.name}: {template} has no block "{block}"; {suggestion(block, known)}')
    return source
