"""A picture of any depth and colour model, as a viewer shows it."""

from contextlib import suppress
from io import BytesIO
from typing import Any

from PIL import Image, ImageOps

_BITS_TAG, _PHOTOMETRIC_TAG, _SAMPLE_FORMAT_TAG = 258, 262, 339
# A file of 32-bit levels does not say which of them is white.
_USUAL_WHITES = (1, 2**8 - 1, 2**16 - 1, 2**31 - 1, 2**32 - 1)
_UNSIGNED = 1  # a sample format of TIFF
_WHITE_IS_ZERO = 0  # a photometric interpretation of TIFF


def as_shown(opened: Image.Image) -> Image.Image:
    """Turn a picture upright, and into eight-bit grey, RGB or RGBA."""
    tags = dict(getattr(opened, "tag_v2", {}))
    is_deep = any(";16" in str(tile.args) for tile in getattr(opened, "tile", ()))
    picture = ImageOps.exif_transpose(opened)
    if picture.mode.startswith(("I", "F")):
        return _deep_grey(picture, tags)
    if is_deep and picture.mode == "RGB" and (clear := picture.info.get("transparency")):
        # Pillow cuts the pixels to eight bits, but not the colour that stands for clear.
        picture.info["transparency"] = tuple(level >> 8 for level in clear)
    if picture.has_transparency_data:
        return picture.convert("RGBA")
    if picture.mode == "CMYK":
        return _from_inks(picture)
    return picture if picture.mode == "L" else picture.convert("RGB")


def _deep_grey(picture: Image.Image, tags: dict[int, Any]) -> Image.Image:
    """Pillow's own conversion would make white of every level over 255."""
    import numpy as np

    levels = np.nan_to_num(np.asarray(picture), nan=0, posinf=0, neginf=0)
    if picture.mode == "I" and tags.get(_SAMPLE_FORMAT_TAG, (_UNSIGNED,))[0] == _UNSIGNED:
        levels = levels.view(np.uint32)
    if picture.mode.startswith("I;16"):
        white = 2 ** tags.get(_BITS_TAG, (16,))[0] - 1
    else:
        white = _likely_white(float(levels.max()))
    grey = Image.fromarray(np.clip(levels * np.float32(255 / white) + 0.5, 0, 255).astype(np.uint8))
    if tags.get(_PHOTOMETRIC_TAG) == _WHITE_IS_ZERO:
        grey = ImageOps.invert(grey)
    if (clear := picture.info.get("transparency")) is None:
        return grey
    return Image.merge("RGBA", (grey, grey, grey, Image.fromarray(levels != clear).convert("L")))


def _likely_white(lightest: float) -> float:
    """Levels that fit no usual scale are stretched, rather than printed nearly black."""
    for white in _USUAL_WHITES:
        if lightest <= 1.5 * white:
            is_too_dark = white > 255 and 0 < lightest < white / 4
            return lightest if is_too_dark else white
    return lightest


def _from_inks(picture: Image.Image) -> Image.Image:
    """By the printer's profile, if the file has one that works."""
    if profile := picture.info.get("icc_profile"):
        from PIL import ImageCms

        with suppress(ImageCms.PyCMSError):
            screen = ImageCms.createProfile("sRGB")
            return ImageCms.profileToProfile(picture, BytesIO(profile), screen, outputMode="RGB") or picture
    return picture.convert("RGB")
