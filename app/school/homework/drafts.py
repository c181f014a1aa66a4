"""What a student has typed and not submitted. It is kept as it comes, and is marked only at the hand-in."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from sqlalchemy import Connection

from app.school.homework.assignment_store import Item, items_of
from app.school.homework.timing import takes_work
from app.school.homework.work_store import Attempt, Draft, Work, attempts, drafts, works
from app.store.database import Reader
from app.web.fields import found
from solvers.core.limits import Limit
from solvers.grading.part_kinds.upload import ATTACHED

SIZE = Limit("courses.limit.draft", 100_000)
_TEXT = re.compile(r"(part\.\d+\.)?text")


@dataclass(frozen=True)
class Typing:
    """One report from a page of what its boxes hold."""

    assignment_id: str
    member_id: str
    attempt: int
    question: int
    revision: str  # how many entries the page showed
    fields: dict[str, str]
    typed_at: float
    seen: float  # the `typed_at` of the latest draft that the page knows of
    arrived: float


def answer_fields(posted: Mapping[str, str], layout: str) -> dict[str, str]:
    """The boxes that hold something, with the layout that gives their numbers' signs. Empty if none does."""
    filled = {
        name: text.replace("\r\n", "\n")
        for name, text in posted.items()
        if text.strip() and (name in ("text", "verdict") or name.startswith(("cell.", "value.", "part.")))
        if not name.endswith(f".{ATTACHED}")
    }
    SIZE.check(sum(len(name) + len(text) for name, text in filled.items()))
    return filled and filled | {"layout": layout}


def long_texts(fields: Mapping[str, str]) -> str:
    """What would be a real loss to type again: a question's text, or those of its parts."""
    return "\n\n".join(text for name, text in fields.items() if _TEXT.fullmatch(name))


def _submitted_texts(entry: Mapping[str, Any]) -> str:
    versions = [entry, *entry.get("parts", {}).values()]
    return "\n\n".join(filter(None, (each.get("typed", each).get("text") for each in versions)))


def keep(connection: Connection, typings: Sequence[Typing]) -> list[str | None]:
    """For each: `saved`, `late`, `stale`, or None where there is no such question. A class shares a commit."""
    return [_keep(connection, typing) for typing in typings]


def item_at(connection: Reader, attempt: Attempt, number: int) -> Item | None:
    return dict(enumerate(attempt.asked(items_of(connection, attempt.assignment_id)), 1)).get(number)


def _keep(connection: Connection, typing: Typing) -> str | None:
    whose = {"assignment_id": typing.assignment_id, "member_id": typing.member_id}
    attempt = attempts.lock(connection, **whose, number=typing.attempt)
    item = attempt and item_at(connection, attempt, typing.question)
    work = attempt and item and works.find(connection, attempt_id=attempt.id, item_id=item.id)
    if not attempt or not work:
        return None
    old = drafts.find(connection, attempt_id=work.attempt_id, item_id=work.item_id)
    work = before_hand_in(work, old)
    draft = old or Draft(work.attempt_id, work.item_id, work.revision)
    text, in_time = long_texts(typing.fields), takes_work(attempt, typing.arrived)
    unseen = draft.typed_at > typing.seen
    given_up = not in_time and attempt.handed_in_at is not None and not attempt.automatic
    if typing.revision != str(work.revision) or given_up:
        submitted = _submitted_texts(work.answers[-1]) if work.answers else ""
        outcome, draft = "stale", _displacing(draft, text, submitted)
    elif typing.typed_at < draft.typed_at:  # held up by an outage, and overtaken
        outcome, draft = "saved", _displacing(draft, text, long_texts(draft.fields))
    elif in_time and typing.fields == draft.fields:  # sent again, which must not make it late
        outcome, draft = "saved", replace(draft, typed_at=typing.typed_at)
    elif not in_time:
        outcome, draft = "late", replace(draft, late=typing.fields, typed_at=typing.typed_at)
    else:
        draft = _displacing(draft, long_texts(draft.fields) if unseen else "", text)
        draft = replace(draft, fields=typing.fields, typed_at=typing.typed_at, saved_at=typing.arrived)
        outcome, draft = "saved", replace(draft, waiting=True)
    if draft != old and (old or draft.fields or draft.late or draft.displaced):
        drafts.put(connection, replace(draft, revision=work.revision))
    return outcome


def _displacing(draft: Draft, loser: str, winner: str) -> Draft:
    """When two pages hold different texts, the one that gives way is put aside."""
    return draft if loser.strip() in winner else replace(draft, displaced=loser)


def before_hand_in(work: Work, draft: Draft | None) -> Work:
    """The work as it stood before its draft was handed in."""
    if not draft or not draft.replaced or work.revision <= draft.revision:
        return work
    return replace(work, answers=work.answers[: draft.revision], revision=draft.revision, **draft.replaced)


def follow(connection: Connection, draft: Draft, work: Work) -> None:
    """After a new entry: a hint or an upload leaves the boxes as they are, and an answer empties them."""
    fields = draft.fields if work.answers[-1]["kind"] == "hint" or ATTACHED in work.answers[-1] else {}
    if fields or draft.displaced:
        moved = replace(draft, revision=len(work.answers), fields=fields, waiting=bool(fields), replaced={})
        drafts.put(connection, moved)
    else:
        drafts.remove(connection, attempt_id=draft.attempt_id, item_id=draft.item_id)


def resume(connection: Connection, attempt: Attempt) -> None:
    """Puts what was handed in for the student back into their boxes, with what came too late."""
    for draft in drafts.all(connection, attempt_id=attempt.id):
        work = found(works.find(connection, attempt_id=attempt.id, item_id=draft.item_id))
        if draft.replaced and work.is_marked_by_staff:  # what the teacher has marked stays
            draft = replace(draft, revision=work.revision, fields={}, late={})
        works.put(connection, before_hand_in(work, draft))
        if draft.late:
            draft = replace(draft, fields=draft.late, saved_at=max(draft.saved_at, draft.typed_at))
        drafts.put(connection, replace(draft, waiting=True, replaced={}, late={}))
