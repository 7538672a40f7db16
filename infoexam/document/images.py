"""A user's PNG or JPEG, checked and put in a form that every writer takes."""

import base64
import io
from dataclasses import dataclass
from functools import lru_cache

from infoexam.errors import InputError

MAX_IMAGE_PIXELS = 80_000_000
# A larger picture is reduced: this is 300 dpi across a page.
_LONGEST_SIDE = 2500


@dataclass(frozen=True, slots=True)
class Bitmap:
    """A picture that is ready to print. `format` is "png" or "jpeg", and `pixels` its width and height."""

    data: bytes
    format: str
    pixels: tuple[int, int]

    def size_within(self, width: float, height: float) -> tuple[float, float]:
        """The largest width and height that fit in a box and keep the picture's proportions."""
        scale = max(0.001, min(width / self.pixels[0], height / self.pixels[1]))
        return self.pixels[0] * scale, self.pixels[1] * scale

    @property
    def uri(self) -> str:
        """The picture as a data URI, which needs no file."""
        return f"data:image/{self.format};base64,{base64.b64encode(self.data).decode()}"


@lru_cache(maxsize=8)
def bitmap(data: bytes) -> Bitmap:
    """Check a user's picture, and make it upright, eight-bit and free of metadata."""
    from PIL import Image

    from infoexam.document.colour import as_shown

    try:
        with Image.open(io.BytesIO(data), formats=("PNG", "JPEG")) as opened:
            if opened.width * opened.height > MAX_IMAGE_PIXELS:
                raise Image.DecompressionBombError
            kind = "png" if opened.format == "PNG" else "jpeg"
            picture = as_shown(opened)
    except Image.DecompressionBombError:
        raise InputError(f"a picture has more than {MAX_IMAGE_PIXELS:,} pixels; reduce it") from None
    except (OSError, ValueError, SyntaxError):
        raise InputError("a picture is not a readable PNG or JPEG; save it again as one") from None
    picture.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
    picture.info.clear()
    saved = io.BytesIO()
    picture.save(saved, kind, quality=88)
    return Bitmap(saved.getvalue(), kind, picture.size)
