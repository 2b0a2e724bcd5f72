from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from dispatchboard.setup.checks.queries import current_findings
from portal.accounts.access import requires
from portal.accounts.roles import Can


@requires(Can.ADMINISTER)
def check(request: HttpRequest) -> HttpResponse:
    return render(request, "setup/check.html", {"findings": current_findings()})
