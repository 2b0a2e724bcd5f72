from allauth.account.stages import LoginStageController
from allauth.mfa.base.views import authenticate
from allauth.mfa.stages import AuthenticateStage
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.views.decorators.cache import never_cache

from portal.accounts.two_step.queries import enrolled


@login_not_required
@never_cache
def ask_for_code(request: HttpRequest) -> HttpResponse:
    """Once the app is cleared, allauth's page and its sign-in form would redirect to each other."""
    stage = LoginStageController.enter(request, AuthenticateStage.key)
    is_cleared = stage and not enrolled().filter(pk=stage.login.user.pk).exists()
    page: HttpResponse = stage.abort() if is_cleared else authenticate(request)
    return page
