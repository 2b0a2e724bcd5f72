"""Three Virginia counties' procedures, as starting points. Nothing else knows their names."""

from datetime import timedelta

from dispatchboard.calls.rules.policy import Policy, Selection, Treatment, Walk

_RETONE_AND_ADD = "5:00 check; 6:00 retone, add; repeat"
_COMPLETE = "5:00 check; 6:00 add; repeat"
_TWO_DEEP = Selection(Walk.STAFFED_FIRST, 2, Treatment.TONE, Treatment.COURTESY)
_FIVE_THEN_EIGHT = "5:00 add; every 8:00 add"
_EIGHT = "every 8:00 add"

PRESETS = {
    "augusta": Policy(
        transport=Selection(Walk.STAFFED_FIRST, 1, Treatment.TONE, Treatment.TONE),
        fire=Selection(Walk.IN_ORDER),
        ems_transport="5:00 check; 6:00 retone, add, add first responder; repeat",
        ems_other=_RETONE_AND_ADD,
        crash_transport=_RETONE_AND_ADD,
        crash_other=_RETONE_AND_ADD,
        fire_transport=_COMPLETE,
        fire_other=_COMPLETE,
        mutual_aid="5:00 check; 6:00 retone, advise; repeat",
        first_responder_follows_transport=True,
        dual_follow_up=True,
    ),
    "fauquier": Policy(transport=_TWO_DEEP, fire=_TWO_DEEP),
    "franklin": Policy(
        transport=Selection(Walk.IN_ORDER),
        fire=Selection(Walk.IN_ORDER),
        ems_transport=_FIVE_THEN_EIGHT,
        ems_other=_EIGHT,
        crash_transport=_FIVE_THEN_EIGHT,
        crash_other=_EIGHT,
        fire_transport=_FIVE_THEN_EIGHT,
        fire_other=_EIGHT,
        covered_within=timedelta(minutes=3),
        covered_allows=timedelta(minutes=5),
        career_phrase="No career unit is available.",
    ),
}
