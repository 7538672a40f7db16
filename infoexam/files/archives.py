"""A zip file, opened as the folder that it was made from."""

import shutil
import tempfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path
from zipfile import BadZipFile, ZipFile, ZipInfo

from infoexam.errors import InputError, MachineError
from infoexam.files.output.safe_names import portable_name

MAX_FILES = 50_000
MAX_UNPACKED_BYTES = 2_000_000_000
MAX_DEPTH = 20

_NAMED_IN_UTF8 = 0x800
_ENCRYPTED = 0x1


def is_archive(path: Path) -> bool:
    """Whether the path is a zip file, going by its name."""
    return path.suffix.lower() == ".zip" and path.is_file()


@contextmanager
def unpacked(path: Path) -> Iterator[Path]:
    """Unpack a zip file into a private folder of the same name, which is removed afterwards."""
    with tempfile.TemporaryDirectory(prefix="infoexam-") as scratch:
        folder = Path(scratch, path.name)
        try:
            with ZipFile(path) as archive:
                for member in _members(archive, path.name):
                    with archive.open(member) as source, _place(folder, member).open("wb") as target:
                        shutil.copyfileobj(source, target)
        except (BadZipFile, NotImplementedError, EOFError, UnicodeError, zlib.error):
            # NotImplementedError is how zipfile reports a kind of compression that it cannot read.
            raise InputError(
                f"{path.name} is damaged, or is packed in an unusual way; unpack it and name the folder"
            ) from None
        except OSError as error:
            raise MachineError(
                f"cannot unpack {path} ({error.strerror or error}); unpack it yourself and name the folder"
            ) from None
        yield folder


def _members(archive: ZipFile, name: str) -> list[ZipInfo]:
    """The archive's files, if they are safe to unpack."""
    members = [each for each in archive.infolist() if each.filename[-1:] not in ("", "/", "\\")]
    if not members:
        raise InputError(f"{name} holds no files; is it the right one?")
    if len(members) > MAX_FILES:
        raise InputError(f"{name} holds more than {MAX_FILES:,} files; is it the right one?")
    if sum(each.file_size for each in members) > MAX_UNPACKED_BYTES:
        raise InputError(
            f"{name} unpacks to more than {MAX_UNPACKED_BYTES // 10**9} GB; is it the right one?"
        )
    if any(each.flag_bits & _ENCRYPTED for each in members):
        raise InputError(f"{name} has a password; unpack it and name the folder")
    return members


def _place(folder: Path, member: ZipInfo) -> Path:
    """Where to unpack a member: always inside the folder, and never in the place of another."""
    name = member.filename
    if not member.flag_bits & _NAMED_IN_UTF8:
        with suppress(UnicodeError):  # a Mac writes UTF-8 without saying so
            name = name.encode("cp437").decode("utf-8")
    parts = [portable_name(part) for part in name.replace("\\", "/").split("/") if part.strip(". ")]
    wanted = folder.joinpath(*parts[-MAX_DEPTH:] or ["unnamed"])
    wanted.parent.mkdir(parents=True, exist_ok=True)
    if not wanted.exists():
        return wanted
    numbered = (wanted.with_stem(f"{wanted.stem} ({number})") for number in count(2))
    return next(each for each in numbered if not each.exists())
