"""Picks questions from a bank, and gives them the settings that are typed beside an ``include``.

This works on what was typed, before it is checked. So whatever has the wrong shape is passed on as it is.
"""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from infoexam.errors import InputError, some, suggestion
from infoexam.exam.file.question_nodes import INHERITED
from infoexam.files.yaml.joined import Value
from infoexam.templates.authoring.mark_shares import share_marks

GROUPS = ("either", "subquestions")
_HANDED_DOWN = (*INHERITED, "as")
_MARKS = re.compile(r"[0-9]{1,4}([.,][0-9]{1,2})?")


def picked(questions: Sequence[Value], pick: Value, bank: str) -> list[Value]:
    """The questions that `pick` names, in its order. One with no id goes by its template, as in an exam."""
    by_id: dict[str, list[Value | None]] = {}
    templates: Counter[str] = Counter()
    for question, stands_alone in _at_every_level(questions):
        usable = question if stands_alone else None
        if typed := question.get("id"):
            by_id.setdefault(typed.text, []).append(usable)
        elif template := question.get("template"):
            templates[template.text] += 1
            count = templates[template.text]
            by_id.setdefault(template.text if count == 1 else f"{template.text}-{count}", []).append(usable)
    names = [item.text for item in pick.items] or [name.strip() for name in pick.text.split(",")]
    if not all(names):
        raise InputError("pick should be a list of ids, such as [telegraph, word-error]")
    for name in names:
        if name not in by_id:
            choice = f"choose from {some(list(by_id), 12)}" if by_id else "give its questions an id"
            raise InputError(f'{bank} has no question "{name[:60]}"; {suggestion(name, by_id, choice)}')
        if len(by_id[name]) > 1:
            raise InputError(f'{bank} has more than one question "{name}"; give each an id of its own')
        if by_id[name][0] is None:
            raise InputError(
                f'"{name}" shares text or data with its group in {bank}; give the group an id, and pick that'
            )
    return [question for name in names for question in by_id[name] if question]


def _at_every_level(questions: Sequence[Value], stands_alone: bool = True) -> Iterator[tuple[Value, bool]]:
    """Each question, then those under it with the settings that they inherit; and whether that is all."""
    for question in questions:
        yield question, stands_alone
        shares_nothing = question.settings.keys() <= {*_HANDED_DOWN, *GROUPS, "id", "marks"}
        for group in filter(None, map(question.get, GROUPS)):
            members = [_inheriting(member, question) for member in group.items]
            yield from _at_every_level(members, stands_alone and shares_nothing)


def _inheriting(member: Value, group: Value) -> Value:
    names = (*_HANDED_DOWN, "marks") if group.get("either") else _HANDED_DOWN
    return member.changed({name: member.get(name) or group.get(name) for name in names})


def without_group_ids(question: Value) -> Value:
    """A bank may give an id to a group of questions, only so that it can be picked."""
    groups = {name: group for name in GROUPS if (group := question.get(name)) and group.items}
    if not groups:
        return question
    inner = {
        name: _listed(list(map(without_group_ids, group.items)), group) for name, group in groups.items()
    }
    return question.changed({"id": None, **inner})


def with_settings(question: Value, settings: Mapping[str, Value]) -> Value:
    """A question with these settings in place of the bank's, at every level of it."""
    if not settings:
        return question
    question = _without(question, [name for name in settings if name in _HANDED_DOWN])
    if "marks" in settings and (marks := _number(settings["marks"])):
        question = _rescaled(question, marks)
    return question.changed(settings)


def _without(question: Value, names: Sequence[str]) -> Value:
    changes: dict[str, Value | None] = dict.fromkeys(names)
    for name in GROUPS:
        if (group := question.get(name)) and group.items:
            changes[name] = _listed([_without(member, names) for member in group.items], group)
    return question.changed(changes)


def _listed(items: list[Value], like: Value) -> Value:
    return Value(items, like.line)


def _number(typed: Value | None) -> float:
    """Marks as a number; 0 if they are not one."""
    return float(typed.text.replace(",", ".")) if typed and _MARKS.fullmatch(typed.text) else 0


def _holders(question: Value) -> tuple[str, list[Value]]:
    """The name and the entries of the setting among which a question's marks are shared."""
    for name in ("subquestions", "parts"):
        if holder := question.get(name):
            return name, holder.items or list(holder.settings.values())
    return "", []


def _stated(value: Value) -> float:
    """The marks that are typed for a question or a part, or else for all that is under it; 0 if none are."""
    if value.text:
        return _number(value)
    if marks := value.get("marks"):
        return _number(marks)
    if (choice := value.get("either")) and choice.items:
        return _stated(choice.items[0])
    shares = [_stated(each) for each in _holders(value)[1]]
    return sum(shares) if all(shares) else 0


def _rescaled(value: Value, marks: float) -> Value:
    """A question or a part with other marks, shared among what is under it in the bank's proportions."""
    typed = Value(f"{marks:.2f}", value.line)
    if value.text:
        return typed
    changes = {"marks": typed}
    if (choice := value.get("either")) and choice.items:
        changes["either"] = _listed([_rescaled(branch, marks) for branch in choice.items], choice)
    name, entries = _holders(value)
    if weights := _weights(entries, _stated(value)):
        shares = share_marks(marks, weights)
        scaled = [_rescaled(entry, shares[index]) for index, entry in enumerate(entries)]
        holder = value.settings[name]
        by_name = dict(zip(holder.settings, scaled, strict=False))
        changes[name] = Value(by_name or scaled, holder.line)
    return value.changed(changes)


def _weights(entries: Sequence[Value], total: float) -> dict[int, float]:
    """Each entry's marks in the bank, where those with none share what is left. Empty if that is unknown."""
    stated = [_stated(entry) for entry in entries]
    left = total - sum(stated)
    if not any(stated) or (not all(stated) and left <= 0):
        return {}
    return {index: marks or left / stated.count(0) for index, marks in enumerate(stated)}
