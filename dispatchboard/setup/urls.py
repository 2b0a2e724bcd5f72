from django.urls import path

from dispatchboard.setup.checks.views import check
from dispatchboard.setup.views import checklist, downloads, imports, people

app_name = "setup"

urlpatterns = [
    path("check/", check, name="check"),
    path("", checklist.checklist, name="checklist"),
    path("landing/", checklist.landing, name="landing"),
    path("county/", checklist.county, name="county"),
    path("rules/", checklist.rules, name="rules"),
    path("people/", people.page, name="people"),
    path("people/invite/", people.invite_everyone, name="invite_everyone"),
    path("people/<int:user_id>/invite/", people.invite, name="invite"),
    path("import/", imports.upload, name="import"),
    path("import/<uuid:upload_id>/", imports.preview, name="preview"),
    path("templates/county.xlsx", downloads.workbook, name="workbook"),
    path("templates/<str:name>", downloads.template, name="template"),
    path("export/", downloads.export, name="export"),
]
