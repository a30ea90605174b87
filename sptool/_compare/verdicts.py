"""What a comparison can conclude."""

from enum import StrEnum
from typing import NamedTuple


class Verdict(StrEnum):
    AGREES = "agrees"
    AS_FILTER = "agrees as a filter"
    KNOWN = "known difference"
    DIFFERS = "differs"
    UNCHECKED = "not checked"

    def __repr__(self) -> str:
        return repr(self.value)


class Judgement(NamedTuple):
    verdict: Verdict
    reason: str  # for people; no logic reads it
    difference: float | None
