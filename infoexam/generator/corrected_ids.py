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
    """The earlier key, with its papers under the ids that the roster has now.

    `renamed` maps old ids to new ones, as the lecturer asked. Other ids are corrected only where the roster
    leaves no doubt; a likely correction gets a notice instead.
    """
    if earlier is None or earlier.sets or not students:
        if renamed:
            raise InputError("--rename corrects an id in a folder that was built with a roster; leave it out")
        return earlier
    listed = {id_key(student.id): student for student in students}
    changes = dict(_asked_for(earlier, listed, renamed, notices))
    changes |= _certainly_the_same(*_gone_and_new(earlier, students, changes))
    if changes:
        said = [f"{old} is now {now}" for old, now in changes.items()]
        notices.append(f"Ids corrected, each with its paper and your decisions: {some(said, MOST_NAMED)}.")
    key = _renamed(earlier, changes)
    _refuse_former_ids(key, listed)
    notices += _perhaps_the_same(*_gone_and_new(earlier, students, changes))
    notices += _other_people(key, listed)
    return key


def _gone_and_new(
    earlier: Key, students: Sequence[Student], changes: Mapping[str, str]
) -> tuple[list[Student], list[Student]]:
    """Those who have left the roster and those who have joined it, apart from the `changes` of id."""
    listed = {id_key(student.id) for student in students}
    issued = {id_key(student.id) for student in earlier.students}
    taken = set(changes.values())
    gone = [each for each in earlier.students if id_key(each.id) not in listed and each.id not in changes]
    new = [each for each in students if id_key(each.id) not in issued and each.id not in taken]
    return gone, new


def _asked_for(
    key: Key, listed: Mapping[str, Student], renamed: Mapping[str, str], notices: list[str]
) -> Iterator[tuple[str, str]]:
    """Check each ``--rename``, and yield the old id and the new for those that are still to be done."""
    issued: dict[str, Student] = {}
    for student in key.students:
        issued |= dict.fromkeys(map(id_key, (*student.former_ids, student.id)), student)
    if len(set(map(id_key, renamed.values()))) < len(renamed):
        raise InputError("--rename gives two students one id; give each their own")
    for typed_old, typed_new in renamed.items():
        place = f"--rename {typed_old}={typed_new}"
        old, new = issued.get(id_key(typed_old)), listed.get(id_key(typed_new))
        if old is None:
            ids = [student.id for student in key.students]
            advice = suggestion(typed_old, ids, otherwise="the old id comes first")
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
        holder = issued.get(id_key(new.id), old)
        if holder is not old:
            if not may_be_one_person(holder.name, old.name):
                raise InputError(f"{place}: {holder.label} has that id and a paper already; check both")
            notices.append(f"The second paper, which was drawn for {new.id}, is void. Do not hand it out.")
        yield old.id, new.id


def _certainly_the_same(gone: Sequence[Student], new: Sequence[Student]) -> dict[str, str]:
    """New ids by old, where the new row has the old id or email, or the id with its zeros put back."""
    newcomers: dict[str, list[Student]] = defaultdict(list)
    for student in new:
        own_numbers = [student.gradebook.get(name, "") for name in ("ID", PARTICIPANT)]
        for identifier in _comparable(student.id, student.email, *student.aliases, *own_numbers):
            newcomers[identifier].append(student)
    claimants: dict[str, list[str]] = defaultdict(list)
    for old in gone:
        matches: set[str] = set()
        for identifier in _comparable(old.id, old.email):
            sharing = newcomers.get(identifier, [])
            matches |= {each.id for each in sharing if may_be_one_person(old.name, each.name)}
        if len(matches) == 1:
            claimants[matches.pop()].append(old.id)
    return {old_ids[0]: new_id for new_id, old_ids in claimants.items() if len(old_ids) == 1}


def _comparable(*identifiers: str) -> set[str]:
    return {id_key(text).lstrip("0") for text in identifiers} - {""}


def _perhaps_the_same(gone: Sequence[Student], new: Sequence[Student]) -> Iterator[str]:
    """A notice for each leaver whose name is that of a newcomer, or nearly so."""
    by_name = {name_key(student.name): student for student in new}
    to_compare_loosely = new if len(gone) * len(new) <= _MOST_PAIRS else ()
    for old in gone:
        if not old.name:
            continue
        now = by_name.get(name_key(old.name)) or _first_named_like(old, to_compare_loosely)
        if now:
            yield (
                f"{old.label} has left the roster and {now.label} has joined, with a different paper. "
                f"If they are one student, build again with --rename {old.id}={now.id} to keep the first."
            )


def _first_named_like(old: Student, students: Sequence[Student]) -> Student | None:
    for student in students:
        if student.name and may_be_one_person(old.name, student.name):
            return student
    return None


def _other_people(key: Key, listed: Mapping[str, Student]) -> Iterator[str]:
    """A notice if any issued id now has what looks like someone else's name."""
    said = []
    for old in key.students:
        now = listed.get(id_key(old.id), old)
        if old.name != now.name and not may_be_one_person(old.name, now.name):
            said.append(f"{old.label} is now {now.name}")
    if said:
        changes = some(said, MOST_NAMED)
        yield f"A paper stays with its id, and these ids have changed hands: {changes}. Check the roster."


def _renamed(key: Key, changes: Mapping[str, str]) -> Key:
    """The key with each paper moved to its new id. A paper that was drawn for that id is dropped."""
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
