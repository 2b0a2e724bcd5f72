"""Only the parts of allauth that NextDue offers. There is no sign-up.

A link's key goes in the query: Django logs the path of a request that fails, and never the query.
"""

from allauth.account import views as allauth
from django.conf import settings
from django.urls import include, path

from portal.accounts import security_page
from portal.accounts.access import not_for_walls
from portal.accounts.invitations.views import join
from portal.accounts.resets.views import choose_password, forgotten_password
from portal.accounts.views import change_password, first_admin
from portal.accounts.walls.views import wall_link

urlpatterns = [
    path("login/", allauth.login, name="account_login"),
    path("logout/", allauth.logout, name="account_logout"),
    path("confirm/", not_for_walls(allauth.reauthenticate), name="account_reauthenticate"),
    path("password/change/", change_password, name="account_change_password"),
    path("password/forgotten/", forgotten_password, name="forgotten_password"),
    path("password/choose/", choose_password, name="choose_password"),
    path("two-step/", include("portal.accounts.two_step.urls")),
    path("join/", join, name="join"),
    path("first-admin/", first_admin, name="first_admin"),
    path("wall/", wall_link, name="wall_link"),
    path("security/", security_page.security, name="security"),
    path("security/two-step/", security_page.two_step_policy, name="two_step_policy"),
    path("security/<int:user_id>/clear/", security_page.clear_two_step, name="clear_two_step"),
    path("security/<int:user_id>/link/", security_page.new_wall_link, name="new_wall_link"),
    path("security/<int:user_id>/revoke/", security_page.revoke, name="revoke_wall"),
]
if settings.OIDC_PROVIDER:
    urlpatterns.append(path("oidc/", include("portal.accounts.oidc.urls")))
