from dispatchboard.api import board, calls, lookups, units
from portal.api.assembly import NAMESPACE, api_urls
from staffing.api import routes as staffing

app_name = NAMESPACE

urlpatterns = api_urls(staffing.router, units.router, board.router, calls.router, lookups.router)
