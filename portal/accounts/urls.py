"""Only the parts of allauth that NextDue offers. There is no sign-up."""

from allauth.account import views as allauth
from django.urls import path

from portal.accounts.invitations.views import join
from portal.accounts.views import first_admin

urlpatterns = [
    path("login/", allauth.login, name="account_login"),
    path("logout/", allauth.logout, name="account_logout"),
    path("password/change/", allauth.password_change, name="account_change_password"),
    path("join/", join, name="join"),
    path("first-admin/<str:token>/", first_admin, name="first_admin"),
]
