"""The table of one family."""

import math
import statistics
from collections import Counter

from harness import print_table

from .family import TOLERANCE, Outcome

PEER_FAILURES = 0.05  # with a larger share of the models unchecked, a run proves too little
HEADER = [
    "Quantity",
    "Models",
    "Failed",
    "Peer failed",
    "Median",
    "Most unsafe (seed)",
    "Most safe (seed)",
    f"Above {TOLERANCE:.0%}: warned",
    "Explained",
    "Unexplained",
]


def describe(outcome: Outcome) -> str:
    size = "" if math.isnan(outcome.difference) else f" {outcome.difference:+.1%}"
    remark = f": {outcome.remark}" if outcome.remark else ""
    return f"{outcome.seed}, {outcome.quantity}{size}, {outcome.verdict}{remark}"


def extreme(outcomes: list[Outcome], sign: int) -> str:
    worst = max(outcomes, key=lambda outcome: sign * outcome.difference, default=None)
    if not worst or sign * worst.difference <= 0:
        return ""
    verdict = "" if worst.verdict == "agrees" else f", {worst.verdict}"
    return f"{worst.difference:+.2%} ({worst.seed}{verdict})"


def row(outcomes: list[Outcome]) -> list[str]:
    counts = Counter(outcome.verdict for outcome in outcomes)
    compared = [outcome for outcome in outcomes if not math.isnan(outcome.difference)]
    sizes = [abs(outcome.difference) for outcome in compared]
    return [
        outcomes[0].quantity,
        *map(str, [len(outcomes), counts["failed"], counts["no reference"]]),
        f"{statistics.median(sizes):.2%}" if sizes else "",
        extreme(compared, 1),
        extreme(compared, -1),
        *map(str, [counts["warned"], counts["explained"], counts["unexplained"]]),
    ]


def has_passed(outcomes: list[Outcome]) -> bool:
    counts = Counter(outcome.verdict for outcome in outcomes)
    is_checked = counts["no reference"] <= PEER_FAILURES * len(outcomes)
    return is_checked and counts["failed"] + counts["unexplained"] == 0


def summarise(quantities: list[str], outcomes: list[Outcome]) -> bool:
    """Prints Markdown, and tells whether the family has passed."""
    groups = [[outcome for outcome in outcomes if outcome.quantity == name] for name in quantities]
    print_table(HEADER, [row(group) for group in groups if group])
    causes = Counter(outcome.remark for outcome in outcomes if outcome.verdict == "explained")
    if causes:
        print(f"Explained by: {'; '.join(f'{cause} ({n})' for cause, n in causes.items())}.\n")
    cautious = sum(outcome.verdict == "agrees" and outcome.remark != "" for outcome in outcomes)
    if cautious:
        print(f"Results that agree although a warning doubts them: {cautious}.\n")
    passed = all(has_passed(group) for group in groups)
    verdict = "passed" if passed else "**not passed**"
    print(f"Seeds {outcomes[0].seed} to {outcomes[-1].seed}: {verdict}.\n")
    return passed
