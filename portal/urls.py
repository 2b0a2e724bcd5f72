from django.urls import include, path

from portal.accounts.views import home
from portal.admin_site import site

handler500 = "staffing.views.outage.server_error"

urlpatterns = [
    path("", home, name="home"),
    path("accounts/", include("portal.accounts.urls")),
    path("admin/", site.urls),
    path("api/v1/", include("dispatchboard.api.urls")),
    path("notices/", include("portal.notices.urls")),
    path("setup/", include("dispatchboard.setup.urls")),
    path("staffing/", include("staffing.urls")),
    path("board/", include("dispatchboard.urls")),
]
