"""A dispatcher's console over HTTP: its fields, and the buttons that its pages draw."""

import html
import re

from tests.dispatchboard.board.reading import words

IN_PLACE = {"HX-Request": "true"}


class Console:
    def __init__(self, client):
        self.client = client

    def post(self, url, **data):
        return words(self.client.post(url, data, headers=IN_PLACE))

    def preview(self, **typed):
        """What it shows, and the fields that Enter would then send."""
        response = self.client.post("/board/calls/new/", {**typed, "preview": ""}, headers=IN_PLACE)
        hidden = re.findall(r'hidden" name="(\w+)" value="(.*?)"', response.content.decode())
        return words(response), typed | {name: html.unescape(value) for name, value in hidden}

    def start(self, **typed):
        return self.post("/board/calls/new/", **typed)

    def line(self, text, **more):
        return self.post("/board/line/", line=text, **more)

    def act(self, call_id, action, **data):
        return self.post(f"/board/calls/{call_id}/{action}/", **data)

    def markup(self, call_id=None):
        if call_id:
            return self.client.get(f"/board/calls/{call_id}/", headers=IN_PLACE).content.decode()
        page = self.client.get("/board/").content.decode()
        return page[page.index('<div id="calls"') : page.index('<form id="new-call"')]

    def read(self, call_id=None):
        """A call's own page, or the board's open calls."""
        return words(self.markup(call_id))

    def button(self, name, call_id=None):
        """The address of the first button whose label or text starts with this."""
        for tag, text in re.findall(r"(<button[^>]*>)(.*?)</button>", self.markup(call_id), re.S):
            label = re.search(r'aria-label="(.*?)"', tag)
            if (label[1] if label else words(text)).startswith(name):
                return html.unescape(re.search(r'formaction="(.*?)"', tag)[1])
        raise AssertionError(f"No button “{name}” in: {self.read(call_id)}")

    def press(self, name, call_id=None):
        return self.post(self.button(name, call_id))
