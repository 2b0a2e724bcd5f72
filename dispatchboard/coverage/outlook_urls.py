from django.urls import path

from dispatchboard.coverage.views import outlook, sheet

urlpatterns = [
    path("coverage/", outlook.outlook, name="outlook"),
    path("coverage/areas/<int:station_id>/", outlook.cell, name="outlook_cell"),
    path("coverage/notices/", outlook.notices, name="gap_notices"),
    path("sheet/", sheet.sheet, name="sheet"),
]
