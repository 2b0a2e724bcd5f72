from django.http import HttpResponse
from django.urls import path

from portal.urls import *  # noqa: F403 (the error handlers)
from portal.urls import urlpatterns as product

# An empty view behind the same middleware, which checks the session and loads the user.
urlpatterns = [path("floor/", lambda request: HttpResponse()), *product]
