"""A logo prints as a viewer shows it, however it was saved."""

import base64
import re
import struct
import zlib
from io import BytesIO

import numpy as np
import pypdfium2
import pytest
from PIL import Image

from infoexam.document.inline import rich
from infoexam.document.model import Document, Masthead
from infoexam.document.output import to_html, to_pdf
from infoexam.exam.file.attachments import read_logo

# Three upright bands, from black to white, as shares of white.
BANDS = np.repeat([[0, 0.4, 1]], 32, axis=0).repeat(32, axis=1)
EIGHT_BITS = Image.fromarray((BANDS * 255).astype(np.uint8))
CLEAR_END = np.where(BANDS < 1, BANDS, 0.2)


def saved(picture, kind, **options):
    picture.save(file := BytesIO(), kind, **options)
    return file.getvalue()


def deep_png(channels, colour_type, clear=()):
    """Sixteen bits to a channel, which Pillow writes only for grey."""

    def chunk(name, data):
        return struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data))

    rows = np.rint(np.dstack(channels) * 65535).astype(">u2")
    chunks = [chunk(b"IHDR", struct.pack(">IIBBBBB", 96, 32, 16, colour_type, 0, 0, 0))]
    chunks += [chunk(b"tRNS", struct.pack(f">{len(clear)}H", *clear))] * bool(clear)
    chunks += [chunk(b"IDAT", zlib.compress(b"".join(b"\0" + row.tobytes() for row in rows)))]
    return b"\x89PNG\r\n\x1a\n" + b"".join(chunks) + chunk(b"IEND", b"")


def palette():
    picture = Image.fromarray(np.rint(BANDS * 2).astype(np.uint8)).convert("P")
    picture.putpalette([0, 0, 0, 102, 102, 102, 255, 0, 0])
    return picture


def on_its_side(kind, picture=EIGHT_BITS):
    exif = Image.Exif()
    exif[274] = 6
    return saved(picture.transpose(Image.Transpose.ROTATE_90), kind, exif=exif)


def levels(white, number_type):
    return Image.fromarray((BANDS * white).astype(number_type))


LOGOS = {
    "16-bit grey": deep_png([BANDS], 0),
    "16-bit grey with a clear level": deep_png([CLEAR_END], 0, [13107]),
    "16-bit grey with alpha": deep_png([CLEAR_END, BANDS < 1], 4),
    "16-bit RGB": deep_png([BANDS] * 3, 2),
    "16-bit RGB with a clear colour": deep_png([CLEAR_END * 0.999] * 3, 2, [13094] * 3),
    "16-bit RGBA": deep_png([CLEAR_END] * 3 + [BANDS < 1], 6),
    "16-bit TIFF": saved(levels(65535, np.uint16), "TIFF"),
    "big-endian TIFF": saved(levels(65535, ">u2"), "TIFF"),
    "32-bit TIFF": saved(levels(2**31 - 1, np.int32), "TIFF"),
    "32-bit TIFF of 16-bit levels": saved(levels(65535, np.int32), "TIFF"),
    "float TIFF": saved(levels(1, np.float32), "TIFF"),
    "float TIFF up to 255": saved(levels(255, np.float32), "TIFF"),
    "Lab TIFF": saved(EIGHT_BITS.convert("RGB").convert("LAB"), "TIFF"),
    "palette PNG": saved(palette(), "PNG", transparency=2),
    "palette GIF": saved(palette(), "GIF", transparency=2),
    "CMYK JPEG": saved(EIGHT_BITS.convert("CMYK"), "JPEG"),
    "CMYK JPEG with a broken profile": saved(EIGHT_BITS.convert("CMYK"), "JPEG", icc_profile=b"none"),
    **{f"turned {kind}": on_its_side(kind) for kind in ("JPEG", "PNG", "TIFF", "WEBP")},
    "turned 16-bit TIFF": on_its_side("TIFF", levels(65535, np.uint16)),
}


def logo_from(data, folder):
    (folder / "logo").write_bytes(data)
    return read_logo(folder / "logo")


def bands_of(picture):
    grey = picture.convert("L")
    return [grey.getpixel((grey.width * sixth // 6, grey.height // 2)) for sixth in (1, 3, 5)]


@pytest.mark.parametrize("name", LOGOS)
def test_it_keeps_its_greys_and_stands_upright(name, tmp_path):
    logo = Image.open(BytesIO(logo_from(LOGOS[name], tmp_path)))
    assert logo.size == (96, 32) and bands_of(logo) == pytest.approx([0, 102, 255], abs=4)


def test_a_white_logo_on_a_clear_ground_gets_a_dark_one(tmp_path):
    logo = Image.open(BytesIO(logo_from(deep_png([BANDS * 0 + 1, BANDS == 0.4], 4), tmp_path)))
    assert bands_of(logo) == pytest.approx([64, 255, 64], abs=4)


@pytest.mark.parametrize("output", ["typst", pytest.param("latex", marks=pytest.mark.tex), "html"])
def test_every_output_prints_it(output, tmp_path):
    document = Document("", (Masthead(rich("Test"), logo=logo_from(LOGOS["16-bit grey"], tmp_path)),))
    if output == "html":
        printed = Image.open(BytesIO(base64.b64decode(re.search('base64,([^"]+)', to_html(document))[1])))
    else:
        with pypdfium2.PdfDocument(to_pdf(document, output)) as pdf:
            (image,) = pdf[0].get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE])
            printed = image.get_bitmap(render=True).to_pil().copy()
    assert bands_of(printed) == pytest.approx([0, 102, 255], abs=4)
