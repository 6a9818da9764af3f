"""What a family of random models is, and how a difference from the peer is judged."""

import math
import re
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from random import Random
from typing import Generic, Literal, TypeVar

from .formulas import typed
from .trial import KevalasFailed, PeerFailed, Trial

TOLERANCE = 0.03
LARGEST_EXCUSE = 0.10  # no cause excuses a result that is more unsafe than this without a warning

Case = TypeVar("Case")
Cause = tuple[str, Callable[[Case], Case]]
Verdict = Literal["agrees", "warned", "explained", "unexplained", "failed", "no reference"]


@dataclass(frozen=True)
class Difference:
    """Relative, and positive where Kevalas is unsafe: a capacity too high, a response too low."""

    value: float
    warnings: Sequence[str]


@dataclass(frozen=True)
class Quantity(Generic[Case]):
    """`warning` matches the warnings that put this very quantity in doubt.

    Each of `causes` removes one known source of differences from the case. It explains a
    difference if the programs then agree. `measure` gives None for a case without the quantity.
    """

    name: str
    measure: Callable[[Trial, Case], Difference | None]
    warning: str = ""
    causes: Sequence[Cause[Case]] = ()


@dataclass(frozen=True)
class Family(Generic[Case]):
    """`refine_peer` gives the same structure, solved more closely by the peer."""

    draw: Callable[[Random], Case]
    refine_peer: Callable[[Case], Case]
    quantities: Sequence[Quantity[Case]]
    install: Callable[[], object] = lambda: None
    count: int = 200  # of models, by default


@dataclass(frozen=True)
class Outcome:
    seed: int
    quantity: str
    verdict: Verdict
    difference: float = math.nan
    remark: str = ""  # the warning, the cause or the error


def log_uniform(random: Random, low: float, high: float) -> float:
    return typed(low * (high / low) ** random.random())


def find_cause(quantity: Quantity[Case], trial: Trial, case: Case) -> str | None:
    for cause, remove in quantity.causes:
        with suppress(KevalasFailed, PeerFailed):
            rest = quantity.measure(trial, remove(case))
            if rest and abs(rest.value) <= TOLERANCE:
                return cause
    return None


def judge(
    quantity: Quantity[Case], trial: Trial, case: Case, difference: Difference
) -> tuple[Verdict, str]:
    doubts = (text for text in difference.warnings if re.search(quantity.warning, text))
    warning = next(doubts, "") if quantity.warning else ""
    if abs(difference.value) <= TOLERANCE:
        return "agrees", warning
    if warning:
        return "warned", warning
    cause = find_cause(quantity, trial, case) if difference.value <= LARGEST_EXCUSE else None
    if cause:
        return "explained", cause
    return "unexplained", ""


def compare(quantity: Quantity[Case], trial: Trial, case: Case, seed: int) -> Outcome | None:
    try:
        difference = quantity.measure(trial, case)
    except KevalasFailed as error:
        return Outcome(seed, quantity.name, "failed", remark=str(error))
    except PeerFailed as error:
        return Outcome(seed, quantity.name, "no reference", remark=str(error))
    except Exception:  # a fault of this program must show, but not end an hour's run
        return Outcome(seed, quantity.name, "failed", remark=traceback.format_exc())
    if difference is None:
        return None
    verdict, remark = judge(quantity, trial, case, difference)
    return Outcome(seed, quantity.name, verdict, difference.value, remark)


def examine(family: Family[Case], seed: int, trial: Trial) -> Iterator[Outcome]:
    """The peer gets a second, finer run where its first one fails or differs for no reason."""
    case = family.draw(Random(seed))
    refined = family.refine_peer(case)
    for quantity in family.quantities:
        outcome = compare(quantity, trial, case, seed)
        if outcome and outcome.verdict in ("unexplained", "no reference"):
            second = compare(quantity, trial, refined, seed)
            if second and second.verdict != "no reference":
                outcome = second
        if outcome:
            yield outcome
