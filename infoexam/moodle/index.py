"""``moodle.json``: which variant each code stands for, and which part each of its gaps takes."""

import base64
import json
import re
from collections.abc import Mapping, Sequence
from hashlib import sha256
from pathlib import Path

from pydantic import TypeAdapter

from infoexam.errors import InputError
from infoexam.exam.key import MAX_KEY_BYTES, Item, Key
from infoexam.exam.model import Stored
from infoexam.files.text import read_bytes

FORMAT = 1
INDEX_FILE = "moodle.json"
CODE = re.compile(r"V-[A-Z2-7]{8}\b")
QUESTION_START = "Variant "
ESSAY_START = "Answer to {} (keep this line)"


class Exported(Stored):
    """The variant that a code stands for. `gaps` names a part for each gap; an essay has none."""

    question: str
    paper: str
    gaps: tuple[str, ...]


def variant_code(seed_digest: str, question: str, item: Item, gaps: Sequence[str]) -> str:
    """A variant's code. It changes with the data and the gaps, so a response is never marked on others."""
    digest = sha256(json.dumps([seed_digest, question, item.template, item.given, gaps]).encode()).digest()
    return "V-" + base64.b32encode(digest[:5]).decode()


def index_bytes(variants: Mapping[str, Exported]) -> bytes:
    """The contents of ``moodle.json``."""
    content = {"format": FORMAT, "variants": {code: each.model_dump() for code, each in variants.items()}}
    return json.dumps(content).encode()


def read_index(folder: Path, key: Key) -> dict[str, Exported]:
    """The variants by their codes, each checked against the key."""
    path = folder / INDEX_FILE
    data = read_bytes(path, MAX_KEY_BYTES)
    try:
        content = json.loads(data)
        version = content["format"]
        if version <= FORMAT:
            variants = TypeAdapter(dict[str, Exported]).validate_python(content["variants"])
            if all(code == _code_of(variant, key) for code, variant in variants.items()):
                return variants
    except (ValueError, KeyError, TypeError, RecursionError):
        version = FORMAT
    if version > FORMAT:
        raise InputError(f"{path} has format {version}, from a newer infoexam; upgrade to open it")
    raise InputError(
        f"{path} is damaged, or was edited. Restore it from a copy, or export the same exam file and count "
        "under a new name"
    )


def _code_of(variant: Exported, key: Key) -> str:
    item = key.papers[variant.paper].items[variant.question]
    return variant_code(key.seed_digest, variant.question, item, variant.gaps)
