"""The county's one set of dispatch rules."""

from datetime import timedelta
from typing import Any

from django.contrib import admin
from django.forms import model_to_dict
from django.http import HttpRequest, HttpResponse

from dispatchboard.admin.rules_form import RulesForm
from dispatchboard.calls.rules.checking import CLOCKS, check_policy
from dispatchboard.calls.rules.clocks import minutes
from dispatchboard.calls.rules.presets import PRESETS
from dispatchboard.calls.rules.restating import matching_preset, restate
from dispatchboard.models import DispatchRules
from portal.admin_site import Group, site
from portal.journal.admin.facts import Facts
from portal.journal.admin.single_row import SingleRowAdmin

_SELECTION = ("walk", "depth", "unstaffed", "committed")
_CLOCK_HELP = """
<p>Type each step as a time from the first alert and what to do, with semicolons between. A step
can <code>check</code>, <code>retone</code> or <code>add</code>. EMS transport can also
<code>add first responder</code>, and mutual aid can <code>advise</code>. Empty means no clock.</p>
<ul>
<li><code>5:00 check; 6:00 retone, add; repeat</code> starts again after each add.</li>
<li><code>3:00 retone; 6:00 add</code> stops after the add.</li>
<li><code>5:00 retone; 8:00 retone; every 4:00 retone</code> goes on at 12:00, 16:00 and so on.</li>
</ul>
"""


@admin.register(DispatchRules, site=site)
class DispatchRulesAdmin(SingleRowAdmin[DispatchRules]):
    group = Group.DISPATCH
    form = RulesForm
    change_form_template = "admin/dispatchboard/rules_form.html"
    fieldsets = [
        ("Who is alerted for transport", {"fields": [f"transport_{one}" for one in _SELECTION]}),
        (
            "Who is alerted for fire and first response",
            {"fields": [f"fire_{one}" for one in _SELECTION]},
        ),
        (
            "When nobody responds",
            {
                "description": _CLOCK_HELP,
                "fields": [*CLOCKS, "first_responder_follows_transport", "dual_follow_up"],
            },
        ),
        (
            "Covered",
            {
                "description": "More time for a station that says it has a transport crew coming "
                "in. Give both times in minutes and seconds, or neither.",
                "fields": ["covered_within", "covered_allows"],
            },
        ),
        (
            "Career hours",
            {"fields": ["career_phrase", "career_starts", "career_ends", "career_weekends"]},
        ),
    ]

    def vet(self, thing: DispatchRules, stored: DispatchRules | None) -> None:
        check_policy(thing.policy)

    def facts(self, thing: DispatchRules) -> Facts:
        return {
            label: minutes(value) if isinstance(value, timedelta) else value
            for label, value in super().facts(thing).items()
        }

    def render_change_form(
        self, request: HttpRequest, context: dict[str, Any], *args: Any, **kwargs: Any
    ) -> HttpResponse:
        form, saved = context["adminform"].form, DispatchRules.objects.get().policy
        shown, preset = saved, request.GET.get("preset", "")
        if form.is_bound:
            shown = saved if form.errors else form.instance.policy
        elif preset in PRESETS:
            shown = PRESETS[preset]
            form.initial.update(model_to_dict(DispatchRules.holding(shown)))
        context |= {
            "title": "Dispatch rules",
            "subtitle": None,
            "presets": list(PRESETS),
            "matched": matching_preset(saved),
            "topics": restate(shown),
            "is_unsaved": shown != saved,
        }
        return super().render_change_form(request, context, *args, **kwargs)
