"""The rules of a rota. A new rule is one class in this package and one entry in `RULE_TYPES`."""

from problems.rota.rules.base import RotaRule
from problems.rota.rules.facts import Absences, OwnLimit, OwnRoles, OwnSite
from problems.rota.rules.loads import EvenDuties, EvenHours, EvenUnsocial, FewDays, MaxDuties, MaxHours
from problems.rota.rules.placement import NotOwnExam, OffDuty, OnDuty, OnlyOn, OwnExam, Reserves
from problems.rota.rules.succession import Break, OnePlace, OneSiteADay, Travel

_STOCK: tuple[type[RotaRule], ...] = (
    *(OffDuty, OnlyOn, OnDuty),
    *(MaxDuties, MaxHours, EvenDuties, EvenHours, EvenUnsocial, FewDays),
    *(OnePlace, Break, Travel, OneSiteADay),
    *(OwnExam, NotOwnExam, Reserves),
    *(Absences, OwnRoles, OwnSite, OwnLimit),
)
RULE_TYPES = {rule.type: rule for rule in _STOCK}

__all__ = [
    "RULE_TYPES",
    "Absences",
    "Break",
    "EvenDuties",
    "EvenHours",
    "EvenUnsocial",
    "FewDays",
    "MaxDuties",
    "MaxHours",
    "NotOwnExam",
    "OffDuty",
    "OnDuty",
    "OnePlace",
    "OneSiteADay",
    "OnlyOn",
    "OwnExam",
    "OwnLimit",
    "OwnRoles",
    "OwnSite",
    "Reserves",
    "RotaRule",
    "Travel",
]
