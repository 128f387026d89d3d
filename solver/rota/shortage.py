"""Proves that some sessions need more than their people can give, and says why each person cannot serve."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from problems.assessment import Conflict
from problems.phrases import counted, listed
from problems.rota.candidates import candidates, excuse, hard_rules
from problems.rota.invigilation import Invigilation
from problems.rota.rota import Assignment
from problems.rota.rules import RotaRule
from problems.rota.terms import NO_LIMIT, Ban, Load, Pairs, Presence
from solver.rota.run import Run

_MOST_PROOFS, _MOST_TOLD, _MOST_RULES_TRIED = 60, 5, 30
_MOST_SESSIONS = 3_000  # in a group whose times are fitted together; a larger one is only counted


def proved_conflict(run: Run) -> tuple[Conflict | None, int]:
    """Also returns how many duties must stay unfilled."""
    duties, rules = run.best(), hard_rules(run.task.hierarchy)
    found, total = list(_barred_pins(run, rules)), 0
    used = np.zeros(len(run.problem.sessions), bool)
    for session in np.flatnonzero(duties.lacking * ~run.problem.optional)[:_MOST_PROOFS].tolist():
        for group in () if used[session] else _groups(run, duties, session):
            group = group[~used[group]]
            if duties.lacking[group].sum() > 0 and (short := _shortfall(run.problem, rules, group)) > 0:
                used[group], total = True, total + short
                if len(found) < _MOST_TOLD:
                    found.append(_shortage(run, duties, rules, group, short))
                break
    return (replace(found[0], others=tuple(found[1:])) if found else None), total


def unproved_conflict(run: Run) -> Conflict:
    duties, rules = run.best(), hard_rules(run.task.hierarchy)
    if len(vacant := np.flatnonzero(duties.lacking * ~run.problem.optional)):
        reason, blamed = _reasons(run, duties, int(vacant[0]))
        return Conflict(tuple(blamed), False, f"No way was found to fill every duty. {reason}")
    broken = [rule for rule in rules if rule.violations(duties)]
    names = listed(f"“{rule.label(run.problem)}”" for rule in broken)
    return Conflict(tuple(broken), False, f"No way was found to keep {names} beside the other hard rules.")


def _barred_pins(run: Run, rules: Sequence[RotaRule]) -> Iterator[Conflict]:
    problem = run.problem
    for rule in rules:
        for pin in rule.remembered_terms(problem):
            if isinstance(pin, Presence) and not run.model.allowed[pin.person, list(pin.sessions)].any():
                group = np.array(pin.sessions)
                bars = [other for other in rules if not _allowed(problem, [other], group)[pin.person].all()]
                for other in list(bars):
                    rest = [each for each in bars if each is not other]
                    bars = bars if _allowed(problem, rest, group)[pin.person].any() else rest
                why = listed(excuse(problem, other) for other in bars)
                where = problem.post_name(problem.sessions[pin.sessions[0]].post)
                text = f"{problem.invigilators[pin.person].label} is wanted for {where}, but {why}."
                yield Conflict((rule, *bars), True, text)
                break


def _groups(run: Run, duties: Assignment, session: int) -> Iterator[np.ndarray]:
    """Ever wider sets of sessions that may compete with this one for people."""
    problem, allowed = run.problem, run.model.allowed
    required = ~problem.optional
    yield np.array([session])
    overlapping = (problem.start < problem.end[session]) & (problem.start[session] < problem.end)
    moments = np.unique(np.maximum(problem.start[overlapping], problem.start[session]))[:8]
    at_once = ((problem.start <= moment) & (moment < problem.end) for moment in moments)
    day = problem.day[session]
    for within in (*at_once, problem.day == day, problem.day // 7 == day // 7, required):
        reached, size = np.arange(len(required)) == session, 0
        while reached.sum() > size:  # add the sessions that hold those who could serve in these
            size, theirs = reached.sum(), np.any(allowed[:, reached], axis=1)[duties.person]
            reached[duties.session[theirs]] |= (within & required)[duties.session[theirs]]
        yield np.flatnonzero(reached | (within & required & (duties.lacking > 0)))
        yield np.flatnonzero(reached)


def _allowed(problem: Invigilation, rules: Sequence[RotaRule], group: np.ndarray) -> np.ndarray:
    allowed = np.ones((len(problem.invigilators), len(group)), bool)
    for term in (term for rule in rules for term in rule.remembered_terms(problem)):
        if isinstance(term, Ban):
            allowed[term.people] &= ~term.sessions[group]
    return allowed


def _shortfall(problem: Invigilation, rules: Sequence[RotaRule], group: np.ndarray) -> int:
    """What the sessions need, less the most that each person could give them."""
    allowed = _allowed(problem, rules, group)
    most, terms = allowed.sum(axis=1), [term for rule in rules for term in rule.remembered_terms(problem)]
    for term in (term for term in terms if isinstance(term, Load)):
        amounts, bins, within = term.amounts[group], term.bins[group], 0 * most
        for bin_ in np.unique(bins).tolist():
            least, count = int(amounts[bins == bin_].min()), allowed[:, bins == bin_].sum(axis=1)
            within += np.minimum(count, term.high // least) if least else count
        most = np.minimum(most, within)
    if len(group) <= _MOST_SESSIONS:
        most = np.minimum(
            most, _in_succession(problem, [t for t in terms if isinstance(t, Pairs)], group, allowed)
        )
    return int(problem.needed[group].sum() - most.sum())


def _in_succession(
    problem: Invigilation, terms: list[Pairs], group: np.ndarray, allowed: np.ndarray
) -> np.ndarray:
    """The most that each can do one after another. Taking whatever ends first gives that."""
    rest = np.full(len(allowed), -NO_LIMIT)
    sites = np.unique(problem.column("site")[1][group])
    for term in sorted((term for term in terms if not term.same_day), key=lambda term: term.least):
        bound = term.people & (term.least <= rest)
        rest[bound] = np.maximum(rest[bound], term.need[np.ix_(sites, sites)].min())
    count, free_at = np.zeros(len(allowed), np.int64), np.full(len(allowed), -NO_LIMIT)
    for column in np.argsort(problem.end[group], kind="stable").tolist():
        takes = allowed[:, column] & (free_at <= problem.start[group[column]])
        count, free_at = count + takes, np.where(takes, problem.end[group[column]] + rest, free_at)
    return count


def _shortage(run: Run, duties: Assignment, rules: list[RotaRule], group: np.ndarray, short: int) -> Conflict:
    """With no rule that the proof can do without."""
    problem = run.problem
    blamed = [rule for rule in rules if _bears_on(problem, rule, group)]
    for rule in list(reversed(blamed))[:_MOST_RULES_TRIED]:
        rest = [each for each in blamed if each is not rule]
        blamed = rest if _shortfall(problem, rest, group) >= short else blamed
    needed, reason = int(problem.needed[group].sum()), ""
    if len(group) > 1:
        first, last = (problem.time_name(problem.sessions[n].post.start) for n in group[[0, -1]].tolist())
        when = f"of {first}" if first == last else f"from {first} to {last}"
        reason = f"{len(group):,} sessions {when} have {needed:,} duties"
        reason += f", and at most {needed - short:,} can be filled. "
    return Conflict(
        tuple(blamed), True, reason + _reasons(run, duties, int(group[duties.lacking[group].argmax()]))[0]
    )


def _bears_on(problem: Invigilation, rule: RotaRule, group: np.ndarray) -> bool:
    terms = rule.remembered_terms(problem)
    return any(
        term.sessions[group].any() if isinstance(term, Ban) else isinstance(term, Load | Pairs)
        for term in terms
    )


def _reasons(run: Run, duties: Assignment, session: int) -> tuple[str, list[RotaRule]]:
    problem, held_back = run.problem, defaultdict(list)
    for candidate in candidates(duties, run.task.hierarchy, session):
        # A bar on the person says more than where they happen to be.
        for rule in sorted(
            candidate.obstacles, key=lambda r: not isinstance(r.remembered_terms(problem)[0], Ban)
        )[:1]:
            held_back[rule].append(problem.invigilators[candidate.person].label)
    lacking = counted(int(duties.lacking[session]), "person", "people")
    sentences = [f"{problem.post_name(problem.sessions[session].post)} lacks {lacking}."]
    for rule, names in sorted(held_back.items(), key=lambda item: len(item[1])):
        sentences.append(
            f"{'Each of ' * bool(names[1:])}{listed(sorted(names), most=8)} {excuse(problem, rule)}."
        )
    return " ".join(sentences + ["There is nobody else."] * (not held_back)), list(held_back)
