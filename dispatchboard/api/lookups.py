"""The names that the other routes take."""

from ninja import Query, Router

from dispatchboard.calls.queries.procedure import current_procedure
from dispatchboard.calls.rules.policy import CallKind, CallPlan
from dispatchboard.queries.run_cards import current_run_cards
from dispatchboard.rules.run_cards import RunCard
from portal.accounts.roles import Can
from portal.api.auth import ApiRequest
from portal.api.paging import Page, Paging
from portal.api.schemas import Output
from staffing.queries.roster import current_roster
from staffing.rules.roster import Roster

router = Router(tags=["Look-ups"])


class CallTypeNeed(Output):
    capability: str
    lowest_level: str | None
    count: int


class CallType(Output):
    name: str
    code: str
    kind: CallKind
    needs: list[CallTypeNeed]


class Box(Output):
    number: str
    name: str
    due_orders: dict[str, list[str]]
    """Station codes in due order: under `main`, and under any separate order, such as `ems`."""
    dual_response: list[str]


class Station(Output):
    code: str
    name: str
    agency: str | None


class CallTypePage(Page[CallType]):
    pass


class BoxPage(Page[Box]):
    pass


class StationPage(Page[Station]):
    pass


@router.get("/call-types", response=CallTypePage)
def list_call_types(request: ApiRequest, query: Query[Paging]) -> CallTypePage:
    """The call types, with what each needs."""
    request.auth.by.require(Can.SEE_BOARD)
    plans = current_procedure().call_types.values()
    return CallTypePage.cut_from(request, query, [_call_type(plan) for plan in plans])


@router.get("/boxes", response=BoxPage)
def list_boxes(request: ApiRequest, query: Query[Paging]) -> BoxPage:
    """The boxes, with their due orders."""
    request.auth.by.require(Can.SEE_BOARD)
    cards, roster = list(current_run_cards().boxes.values()), current_roster()
    return BoxPage.of(request, query, (_box(c, roster) for c in cards[query.window]), len(cards))


@router.get("/stations", response=StationPage)
def list_stations(request: ApiRequest, query: Query[Paging]) -> StationPage:
    """The stations, with neighbours' stations that the run cards name."""
    request.auth.by.require(Can.SEE_BOARD)
    roster = current_roster()
    agencies = {agency.id: agency.name for agency in roster.agencies.values()}
    stations = [
        Station(code=one.code, name=one.name, agency=agencies.get(one.agency_id or 0))
        for one in roster.stations.values()
    ]
    return StationPage.cut_from(request, query, stations)


def _call_type(plan: CallPlan) -> CallType:
    needs = [
        CallTypeNeed(
            capability=one.need.capability,
            lowest_level=one.need.lowest.name if one.need.lowest else None,
            count=one.count,
        )
        for one in plan.needs
    ]
    return CallType(name=plan.name, code=plan.code, kind=plan.kind, needs=needs)


def _box(card: RunCard, roster: Roster) -> Box:
    def codes(station_ids: tuple[int, ...]) -> list[str]:
        return [roster.stations[pk].code for pk in station_ids if pk in roster.stations]

    orders = {str(which): codes(order) for which, order in card.orders.items()}
    return Box(
        number=card.number, name=card.name, due_orders=orders, dual_response=codes(card.dual)
    )
