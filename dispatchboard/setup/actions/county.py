"""The choices that a county makes once, at the start."""

from datetime import datetime

from dispatchboard.calls.rules.presets import PRESETS
from dispatchboard.calls.rules.restating import matching_preset
from dispatchboard.models import DispatchRules
from dispatchboard.setup.queries.checklist import Confirmed
from portal.accounts.actor import Actor
from portal.accounts.roles import Can
from portal.journal.actions import changing_setup
from staffing.models import County


def confirm_county(
    *, by: Actor, name: str, time_zone: str, shift_starts: str, ecc_phone: str, now: datetime
) -> None:
    by.require(Can.ADMINISTER)
    with changing_setup(by, now) as change:
        County.objects.update(
            name=name, time_zone=time_zone, shift_starts=shift_starts, ecc_phone=ecc_phone
        )
        change.record(
            Confirmed.COUNTY,
            f"Confirmed the county: name “{name}”; time zone “{time_zone}”; "
            f"shift starts “{shift_starts}”; ECC phone “{ecc_phone}”.",
        )


def confirm_rules(*, by: Actor, preset: str | None, now: datetime) -> None:
    """With no preset, the rules stay as they are."""
    by.require(Can.ADMINISTER)
    with changing_setup(by, now) as change:
        if preset and preset != matching_preset(DispatchRules.objects.get().policy):
            DispatchRules.holding(PRESETS[preset]).save()
            change.record(Confirmed.RULES, f"Set the dispatch rules to the {preset} preset.")
        else:
            change.record(Confirmed.RULES, "Confirmed the dispatch rules as they stand.")
