from django.urls import path

from dispatchboard.reports import views

urlpatterns = [
    path("", views.reports, name="reports"),
    path("figures.csv", views.download, {"name": "figures"}, name="report_figures"),
    path("unit-responses.csv", views.download, {"name": "unit-responses"}, name="report_responses"),
]
