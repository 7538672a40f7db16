"""An id that was wrong on the roster: the student keeps the paper, the answers and the decisions."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import takewhile

from infoexam.errors import InputError, some, suggestion
from infoexam.exam.key import Key, Paper
from infoexam.files.headings import id_key
from infoexam.files.person_names import may_be_one_person, name_key
from infoexam.files.roster.gradebook import PARTICIPANT
from infoexam.files.roster.reader import Student

MOST_NAMED = 12
# Comparing names loosely takes every leaver against every newcomer.
_MOST_PAIRS = 10_000


def with_corrected_ids(
    earlier: Key | None, students: Sequence[Student], renamed: Mapping[str, str], notices: list[str]
) -> Key | None:
    """The key with its papers under the ids that the roster has now. `renamed` maps old ids to new."""
    if earlier is None or earlier.sets or not students:
        if renamed:
            raise InputError("--rename corrects an id in a folder that was built with a roster; leave it out")
        return earlier
    listed = {id_key(student.id): student for student in students}
    changes = dict(_asked_for(earlier, listed, renamed, notices))
    issued = {id_key(student.id) for student in earlier.students}
    taken = set(changes.values())
    gone = [each for each in earlier.students if id_key(each.id) not in listed and each.id not in changes]
    new = [each for each in students if id_key(each.id) not in issued and each.id not in taken]
    certain = _certainly_the_same(gone, new)
    changes |= certain
    if said := [f"{old} is now {now}" for old, now in changes.items()]:
        notices.append(f"Ids corrected, each with its paper and your decisions: {some(said, MOST_NAMED)}.")
    key = _renamed(earlier, changes)
    _refuse_former_ids(key, listed)
    taken = set(certain.values())
    notices += _perhaps_the_same(
        [each for each in gone if each.id not in certain], [each for each in new if each.id not in taken]
    )
    notices += _other_people(key, listed)
    return key


def _asked_for(
    key: Key, listed: Mapping[str, Student], renamed: Mapping[str, str], notices: list[str]
) -> Iterator[tuple[str, str]]:
    issued = {id_key(name): student for student in key.students for name in (*student.former_ids, student.id)}
    if len(set(map(id_key, renamed.values()))) < len(renamed):
        raise InputError("--rename gives two students one id; give each their own")
    for typed_old, typed_new in renamed.items():
        place = f"--rename {typed_old}={typed_new}"
        old, new = issued.get(id_key(typed_old)), listed.get(id_key(typed_new))
        if old is None:
            advice = suggestion(typed_old, (student.id for student in key.students))
            advice = advice if "?" in advice else "the old id comes first"
            raise InputError(f'{place}: no paper was issued to "{typed_old}"; {advice}')
        if new is None:
            raise InputError(f'{place}: "{typed_new}" is not on the roster; correct the id there too')
        if id_key(old.id) == id_key(new.id):  # an earlier build has done it
            continue
        if id_key(old.id) in listed:
            raise InputError(
                f"{place}: {old.id} is still on the roster. If that row is a slip, take it out. Two students "
                "cannot exchange ids; mark them under the ids on their papers, and exchange the totals"
            )
        if (holder := issued.get(id_key(new.id), old)) is not old:
            if not may_be_one_person(holder.name, old.name):
                raise InputError(f"{place}: {holder.label} has that id and a paper already; check both")
            notices.append(f"The second paper, which was drawn for {new.id}, is void. Do not hand it out.")
        yield old.id, new.id


def _certainly_the_same(gone: Sequence[Student], new: Sequence[Student]) -> dict[str, str]:
    """Those whose new row still has their old id or their email, or their id with its zeros put back."""

    def marks(*identifiers: str) -> set[str]:
        return {id_key(text).lstrip("0") for text in identifiers} - {""}

    newcomers: dict[str, list[Student]] = defaultdict(list)
    for student in new:
        own_numbers = (student.gradebook.get(name, "") for name in ("ID", PARTICIPANT))
        for mark in marks(student.id, student.email, *student.aliases, *own_numbers):
            newcomers[mark].append(student)
    claims: dict[str, list[str]] = defaultdict(list)
    for old in gone:
        sharing = (each for mark in marks(old.id, old.email) for each in newcomers.get(mark, ()))
        if len(ids := {each.id for each in sharing if may_be_one_person(old.name, each.name)}) == 1:
            claims[ids.pop()].append(old.id)
    return {olds[0]: now for now, olds in claims.items() if len(olds) == 1}


def _perhaps_the_same(gone: Sequence[Student], new: Sequence[Student]) -> Iterator[str]:
    by_name = {name_key(student.name): student for student in new}
    for old in (each for each in gone if each.name):
        loosely = new if len(gone) * len(new) <= _MOST_PAIRS else ()
        alike = (each for each in loosely if each.name and may_be_one_person(old.name, each.name))
        if now := by_name.get(name_key(old.name)) or next(alike, None):
            yield (
                f"{old.label} has left the roster and {now.label} has joined, with a different paper. "
                f"If they are one student, build again with --rename {old.id}={now.id} to keep the first."
            )


def _other_people(key: Key, listed: Mapping[str, Student]) -> Iterator[str]:
    pairs = ((old, listed.get(id_key(old.id), old)) for old in key.students)
    said = [
        f"{old.label} is now {now.name}"
        for old, now in pairs
        if old.name != now.name and not may_be_one_person(old.name, now.name)
    ]
    if said:
        changes = some(said, MOST_NAMED)
        yield f"A paper stays with its id, and these ids have changed hands: {changes}. Check the roster."


def _renamed(key: Key, changes: Mapping[str, str]) -> Key:
    if not changes:
        return key
    replaced = set(map(id_key, changes.values()))
    students, papers = [], {}
    for student in key.students:
        paper = key.papers[student.id]
        if now := changes.get(student.id):
            students.append(replace(student, id=now, former_ids=_ids_before(now, student)))
            papers[now] = Paper(id=now, items=paper.items, issued_as=paper.sheet_id)
        elif id_key(student.id) not in replaced:
            students.append(student)
            papers[student.id] = paper
    return key.model_copy(update={"students": tuple(students), "papers": papers})


def _ids_before(now: str, student: Student) -> tuple[str, ...]:
    """Going back to an earlier id undoes the corrections since."""
    return tuple(takewhile(lambda old: id_key(old) != id_key(now), (*student.former_ids, student.id)))


def _refuse_former_ids(key: Key, listed: Mapping[str, Student]) -> None:
    for student in key.students:
        for former in student.former_ids:
            if id_key(former) in listed:
                raise InputError(
                    f"the roster has {former}, which was corrected to {student.id}. Correct it in the roster "
                    f"too, or undo the correction with --rename {student.id}={former}. Old answers under "
                    f"{former} are {student.id}'s, so any other student needs another id, such as {former}b"
                )
