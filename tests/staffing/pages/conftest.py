import pytest

from tests.county import unit
from tests.staffing.pages.phone import Page


@pytest.fixture
def opens(county, signed_in):
    """`opens()` is the officer's own page, and `opens("chief", "E1107")` is that unit's."""

    def open_as(username="officer", call_sign=None):
        path = f"/staffing/units/{unit(call_sign).id}/" if call_sign else "/staffing/"
        return Page.open(signed_in(username), path)

    return open_as
