from django.urls import include, path

from portal.accounts.views import home
from portal.admin_site import site
from portal.health import healthz

urlpatterns = [
    path("", home, name="home"),
    path("healthz", healthz, name="healthz"),
    path("accounts/", include("portal.accounts.urls")),
    path("admin/", site.urls),
    path("staffing/", include("staffing.urls")),
    path("board/", include("dispatchboard.urls")),
]
