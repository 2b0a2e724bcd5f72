import pytest

from staffing.models import County
from tests.admin_pages import address
from tests.dispatchboard.spreadsheets.samples import problems


@pytest.mark.parametrize("name", ["localtime", "Factory"])
def test_a_file_that_is_no_zone_is_neither_offered_nor_imported(pages, name):
    for path in ("/setup/county/", address(County, "change", County.objects.get().pk)):
        offered = pages.client.get(path).text
        assert 'value="America/Adak"' in offered
        assert f'value="{name}"' not in offered
    assert "is not a time zone" in str(problems(county=f"time_zone\n{name}"))
