"""A first drill for a supervisor, written from their own county."""

import json
from datetime import datetime, timedelta

from dispatchboard.calls.rules.policy import CallPlan, Procedure
from dispatchboard.drills.rules_table import Setting, settings_of
from dispatchboard.rules.availability import Need, Situation
from dispatchboard.rules.ranking import due_order
from dispatchboard.rules.run_cards import RunCard
from staffing.rules.roster import TRANSPORT, RosterUnit

_CLOCK_HINT = 'A clock reads like "3:00 retone; 6:00 add; repeat". "" is no clock.'
_HINTS = {
    "transport_walk": 'A walk is "in order" or "staffed first".',
    "transport_unstaffed": 'A station passed over gets "tone", "courtesy" or "nothing".',
    "ems_transport": _CLOCK_HINT,
}


def example_drill(situation: Situation, procedure: Procedure) -> str | None:
    """The first due has no crew, and the next is slow. None if no box can answer any call."""
    plans = sorted(
        (plan for plan in procedure.call_types.values() if plan.needs),
        key=lambda plan: (plan.needs[0].need != Need(TRANSPORT), len(plan.needs)),
    )
    for plan in plans:
        for card in situation.cards.boxes.values():
            order = due_order(situation, card, plan.needs[0].need)
            if units := [due.candidates[0].state.unit for due in order if due.candidates]:
                steps = _steps(situation, plan, card, units[1:3] or units)
                return "\n".join([*steps, "", *_rules(procedure), ""])
    return None


def _steps(
    situation: Situation, plan: CallPlan, card: RunCard, staffed: list[RosterUnit]
) -> list[str]:
    roster = situation.roster
    noon = datetime.combine(situation.now.astimezone(roster.clock.zone), datetime.min.time())
    noon += timedelta(hours=12)

    def step(minute: int, do: str, **keys: Setting) -> str:
        pairs = "".join(f", {key} = {_toml(value)}" for key, value in keys.items())
        return f'  {{ at = {(noon + timedelta(minutes=minute)).isoformat()}, do = "{do}"{pairs} }},'

    def level(unit: RosterUnit) -> dict[str, str]:
        return {"level": roster.offered_levels[0].name} if unit.has_levels else {}

    return [
        'title = "Nobody answers for seven minutes"',
        "",
        "# Nothing is staffed until a step says so.",
        "steps = [",
        *(step(-5, "staff", unit=u.call_sign, hours="until 1800", **level(u)) for u in staffed),
        step(0, "call", call="A", box=card.number, type=plan.name),
        step(7, "responding", call="A", unit=staffed[-1].call_sign),
        step(15, "close", call="A"),
        "]",
    ]


def _rules(procedure: Procedure) -> list[str]:
    lines = [
        "# The county's present rules. Change one and play again. Keep [rules] last.",
        "[rules]",
    ]
    for name, value in settings_of(procedure.policy).items():
        lines += [f"# {_HINTS[name]}"] if name in _HINTS else []
        lines.append(f"{name} = {_toml(value)}")
    return lines


def _toml(value: Setting) -> str:
    """JSON writes text, whole numbers, true and false as TOML does."""
    return json.dumps(value, ensure_ascii=False)
