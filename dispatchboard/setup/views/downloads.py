import io
from zipfile import ZIP_DEFLATED, ZipFile

from django.http import Http404, HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from dispatchboard.spreadsheets.exporting import export_county
from dispatchboard.spreadsheets.reading.files import File
from dispatchboard.spreadsheets.templates import TEMPLATE_KINDS, template_file, template_workbook
from portal.accounts.access import actor_for, requires
from portal.accounts.roles import Can
from staffing.queries.roster import current_roster


@never_cache
@require_safe
@requires(Can.ADMINISTER)
def export(request: HttpRequest) -> HttpResponse:
    now, roster, packed = timezone.now(), current_roster(), io.BytesIO()
    with ZipFile(packed, "w", ZIP_DEFLATED) as archive:
        for file in export_county(by=actor_for(request), now=now):
            archive.writestr(file.name, file.content)
    name = f"{slugify(roster.county_name) or 'county'}-{now.astimezone(roster.clock.zone):%Y-%m-%d}"
    return _download(File(f"{name}.zip", packed.getvalue()), "application/zip")


@require_safe
@requires(Can.ADMINISTER)
def template(request: HttpRequest, name: str) -> HttpResponse:
    for kind in TEMPLATE_KINDS:
        if kind.file_name == name:
            return _download(template_file(kind), "text/csv")
    raise Http404


@require_safe
@requires(Can.ADMINISTER)
def workbook(request: HttpRequest) -> HttpResponse:
    xlsx = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
    return _download(template_workbook(), xlsx)


def _download(file: File, content_type: str) -> HttpResponse:
    headers = {"Content-Disposition": content_disposition_header(True, file.name)}
    return HttpResponse(file.content, content_type, headers=headers)
