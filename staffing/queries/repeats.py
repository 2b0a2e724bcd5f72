from staffing.queries.agency_state import AgencyState
from staffing.queries.timelines import load_timelines
from staffing.rules.periods import Period
from staffing.rules.repeats import LOOK_BACK, Repeat, same_as_last_time
from staffing.rules.shifts import Shift


def last_time(state: AgencyState, shift: Shift) -> Repeat | None:
    """What "Same as last time" would send for this shift."""
    window = Period(state.now - LOOK_BACK, shift.period.start)
    past = load_timelines(state.roster, window, [unit.id for unit in state.units])
    return same_as_last_time(past, state.timelines, state.agency.id, shift, state.now)
