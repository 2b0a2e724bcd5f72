from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from dispatchboard.setup.forms.uploads import UploadForm
from portal.accounts.access import requires
from portal.accounts.roles import Can


@requires(Can.ADMINISTER)
def upload(request: HttpRequest) -> HttpResponse:
    return render(request, "setup/upload.html", {"form": UploadForm()})
