import pytest

from portal.accounts.models import User
from tests.dispatchboard.board.reading import words
from tests.dispatchboard.calls.console import Console


class Desk(Console):
    """A signed-in browser at the bulletin pages."""

    def send(self, path, **data):
        response = self.client.post(f"/board/{path}/", data, follow=True)
        assert response.status_code == 200
        return words(response)

    def markup(self, call_id=None):
        """With no call, the board's bulletins."""
        if call_id:
            return super().markup(call_id)
        page = self.client.get("/board/").text
        return page[page.index('<div id="bulletins"') : page.index('<form id="new-call"')]


@pytest.fixture
def desk(county, signed_in):
    return lambda username: Desk(signed_in(username))


@pytest.fixture
def ecc(desk):
    return desk("dispatcher")


@pytest.fixture
def command_staff(county):
    User.objects.filter(username__in=["chief", "admin"]).update(is_command_staff=True)
