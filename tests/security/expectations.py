"""Who may reach each route. A route that is missing from here fails the walk."""

NOBODY = set()
ADMINS = {"admin"}
SUPERVISORS = ADMINS | {"supervisor"}
ECC = SUPERVISORS | {"dispatcher"}
BOARD = ECC | {"chief"}
# The walk's ids are Ridge Rescue's. `outsider` and `chief` belong to other agencies.
OWN_AGENCY = ECC | {"officer"}
PEOPLE = BOARD | {"officer", "outsider"}
SIGNED_IN = PEOPLE | {"wall"}

WRITING_TOKENS = {"dispatcher token", "supervisor token"}
READING_TOKENS = WRITING_TOKENS | {"chief token"}
TOKENS = READING_TOKENS | {"agency token", "wall token"}

EVERYONE = SIGNED_IN | TOKENS | {"stranger"}


def each(who, prefix, routes):
    """A lone dot is the prefix itself."""
    return {prefix + route.removeprefix("."): who for route in routes.split()}


# Every other route under admin/ is for admins alone.
PAGES = {
    "": SIGNED_IN,
    **each(EVERYONE, "", "healthz healthz/full"),
    **each(EVERYONE, "accounts/", "login/ two-step/code/ password/forgotten/"),
    # These refuse a wrong key themselves.
    **each(EVERYONE, "accounts/", "join/ first-admin/ wall/ password/choose/"),
    **each(EVERYONE, "", "notices/acknowledge/ staffing/reminder/"),
    "accounts/logout/": EVERYONE,
    "admin/logout/": SIGNED_IN,  # only a redirect
    **each(PEOPLE, "accounts/", "confirm/ password/change/"),
    **each(PEOPLE, "accounts/two-step/", ". confirm/ on/ off/ recovery/ recovery/new/"),
    **each(ADMINS, "accounts/security/", ". two-step/"),
    **each(ADMINS, "accounts/security/<int:user_id>/", "clear/ link/ revoke/"),
    **each(PEOPLE, "notices/", ". <int:pk>/acknowledge/ tests/<uuid:key>/"),
    **each(PEOPLE, "notices/addresses/", ". <int:pk>/"),
    **each(ADMINS, "setup/", ". check/ landing/ county/ rules/ export/"),
    **each(ADMINS, "setup/people/", ". invite/ <int:user_id>/invite/"),
    **each(ADMINS, "setup/import/", ". <uuid:upload_id>/"),
    **each(ADMINS, "setup/templates/", "county.xlsx <str:name>"),
    "staffing/": PEOPLE,
    **each(OWN_AGENCY, "staffing/agencies/<int:agency_id>/", ". preview/ status/ schedules/"),
    **each(OWN_AGENCY, "staffing/units/<int:unit_id>/", ". schedules/new/"),
    "staffing/schedules/<int:schedule_id>/": OWN_AGENCY,
    **each(SIGNED_IN - {"officer", "outsider"}, "board/wall/", ". stream/"),
    **each(BOARD, "board/", ". stream/ next-due/ past/ journal/ sheet/ rules/"),
    **each(ECC, "board/", "line/ system-test/ changes/<int:submission_id>/seen/"),
    **each(ECC, "board/", "units/<int:unit_id>/<str:mark>/ log/<int:entry_id>/undo/"),
    **each(SUPERVISORS, "board/", "drill/ errors/ errors/<int:error_id>/"),
    **each(BOARD, "board/calls/", ". <int:call_id>/ <int:call_id>/record/"),
    **each(ECC, "board/calls/", "new/ <int:call_id>/alert/ <int:call_id>/<slug:action>/"),
    **each(ECC, "board/command-staff/", ". <int:recipient_id>/<slug:route>/"),
    "board/announcements/": BOARD,
    **each(SUPERVISORS, "board/announcements/<int:announcement_id>/", "rule/ withdraw/"),
    "board/announcements/<int:announcement_id>/read/": ECC,
    "board/copies/": PEOPLE,
    **each(BOARD, "board/move-ups/", ". ask/<int:unit_id>/<int:station_id>/"),
    "board/move-ups/<int:move_up_id>/<slug:step>/": BOARD,
    "board/move-ups/<int:move_up_id>/agencies/<int:agency_id>/": OWN_AGENCY,
    **each(BOARD, "board/coverage/", ". areas/<int:station_id>/ notices/"),
    **each(PEOPLE, "board/reports/", ". figures.csv unit-responses.csv"),
    "board/agencies/<int:agency_id>/tap/": OWN_AGENCY,
    **each(EVERYONE, "api/v1/", ". ^$ openapi.json docs"),
}

# History is only added to, by the product itself, and there is one row of each kind of settings.
_NOT_ADDED = {
    "journal": "entry",
    "notices": "delivery",
    "staffing": "report submission relief outage shiftrecord county",
    "dispatchboard": "call moveup dispatchrules",
}
PAGES |= {f"admin/{app}/{m}/add/": NOBODY for app in _NOT_ADDED for m in _NOT_ADDED[app].split()}
PAGES["admin/autocomplete/"] = NOBODY  # without the field that it is to complete

API = {
    "GET api/v1/levels": TOKENS,
    "GET api/v1/board": READING_TOKENS | {"wall token"},
    **each(READING_TOKENS | {"agency token"}, "GET api/v1/", "staffing units units/<path:unit>"),
    **each(WRITING_TOKENS | {"agency token"}, "POST api/v1/", "staffing units/<path:unit>/status"),
    **each(READING_TOKENS, "GET api/v1/", "next-due calls calls/<int:id>"),
    **each(READING_TOKENS, "GET api/v1/", "call-types boxes stations"),
    "POST api/v1/calls/recommendation": READING_TOKENS,
    "POST api/v1/calls": WRITING_TOKENS,
    "PATCH api/v1/calls/<int:id>": WRITING_TOKENS,
    **each(WRITING_TOKENS, "POST api/v1/calls/<int:id>/", "confirm overrule hold resume close"),
}
