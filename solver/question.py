"""Digests that tell whether a stored solution was found for the same problem and rules, level by level."""

from hashlib import blake2b

from problems.hierarchy import Hierarchy, Level

Question = tuple[str, ...]  # the problem's digest, then one for each level in force
_HARD, _SOFT = "h", "s"


def levels_in_force(hierarchy: Hierarchy) -> list[int]:
    """A rule that is switched off asks the same as one that is dropped."""
    return [n for n, level in enumerate(hierarchy.levels) if any(rule.enabled for rule in level.rules)]


def question_of(problem: object, hierarchy: Hierarchy) -> Question:
    facts = getattr(problem, "fingerprint", None) or _digest(repr(problem))
    return (facts, *(_level_digest(hierarchy.levels[number]) for number in levels_in_force(hierarchy)))


def shared_levels(first: Question, second: Question) -> int:
    """How many levels in force, from the top, the two have in common over the same problem."""
    alike = [one == other for one, other in zip(first, second, strict=False)]
    return max(0, [*alike, False].index(False) - 1)


def top_soft_level(question: Question) -> str | None:
    return next((digest for digest in question[1:] if digest.startswith(_SOFT)), None)


def _level_digest(level: Level) -> str:
    rules = sorted(
        repr((rule.type, float(rule.weight), *(getattr(rule, each.key) for each in rule.settings())))
        for rule in level.rules
        if rule.enabled
    )
    return (_HARD if level.hard else _SOFT) + _digest(repr(rules))


def _digest(text: str) -> str:
    return blake2b(text.encode(errors="replace"), digest_size=8).hexdigest()
