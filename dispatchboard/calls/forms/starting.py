import re

from django import forms

from dispatchboard.calls.rules.names import stations_named, units_and_stations
from dispatchboard.calls.rules.policy import Procedure
from dispatchboard.calls.rules.recommending import LONGEST_DETAIL, Adjustment, CallRequest
from dispatchboard.rules.availability import Situation
from dispatchboard.rules.run_cards import find_box
from portal.forms import refuse_if_invalid

_ADJUSTMENT = re.compile(r"([0-9]{1,3})-([0-9]{1,9})(?:-([0-9]{1,9}))?")


def _text(longest: int = LONGEST_DETAIL) -> forms.CharField:
    return forms.CharField(max_length=longest, required=False)


class NewCallForm(forms.Form):
    box = _text(100)
    call_type = _text(100)
    location = _text()
    cross_streets = _text()
    channel = _text()
    requestor = _text()
    stations = _text()
    also = _text()
    token = _text(64)
    # What the recommendation on screen was for, and its signature.
    shown_for = _text(2000)
    shown = _text(64)

    def request(self, situation: Situation, procedure: Procedure) -> tuple[CallRequest, str]:
        """What was asked for, and a note on how the box was read. Raises `Refused`."""
        refuse_if_invalid(self)
        typed, roster = self.cleaned_data, situation.roster
        stations = stations_named(typed["stations"], roster)
        found = find_box(situation.cards, roster, typed["box"]) if typed["box"] else None
        units, more_stations = units_and_stations(typed["also"], roster)
        request = CallRequest(
            procedure.find_call_type(typed["call_type"]),
            found.card if found else None,
            stations,
            typed["requestor"],
            typed["location"],
            typed["cross_streets"],
            typed["channel"],
            self._adjustments(),
            units,
            more_stations,
        )
        return request, found.note if found else ""

    @property
    def subject(self) -> str:
        """What was typed that decides the recommendation."""
        return repr([self.cleaned_data[name] for name in ("box", "call_type", "stations")])

    @property
    def choices(self) -> str:
        """The same, with the dispatcher's changes."""
        return f"{self.subject}{self.cleaned_data['also']!r}{self._adjustments()!r}"[:2000]

    @property
    def signature_shown(self) -> str | None:
        """None if Enter came before the recommendation for these choices had been drawn."""
        return (
            self.cleaned_data["shown"] if self.cleaned_data["shown_for"] == self.choices else None
        )

    def _adjustments(self) -> tuple[Adjustment, ...]:
        # A swap chosen for one box must not be carried over to the next one typed.
        if not self.cleaned_data["shown_for"].startswith(self.subject):
            return ()
        chosen = (_ADJUSTMENT.fullmatch(self.data[n]) for n in self.data if n.startswith("adjust"))
        return tuple(
            Adjustment(int(one[1]), int(one[2]), int(one[3]) if one[3] else None)
            for one in chosen
            if one
        )
