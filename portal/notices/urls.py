from django.urls import path

from portal.notices.views import addresses, inbox

app_name = "notices"
urlpatterns = [
    path("", inbox.inbox, name="inbox"),
    path("<int:pk>/acknowledge/", inbox.acknowledge, name="acknowledge"),
    path("acknowledge/", inbox.by_link, name="by_link"),
    path("addresses/", addresses.addresses, name="addresses"),
    path("addresses/<int:pk>/", addresses.change_address, name="change_address"),
    path("tests/<uuid:key>/", addresses.test_result, name="test"),
]
