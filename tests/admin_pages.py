"""Use Django admin as a browser would: open a form, change some of it, send all of it."""

from html import unescape
from html.parser import HTMLParser

import pytest
from django.urls import reverse

from portal.journal.models import Entry


class _Fields(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.values, self._select, self._textarea = {}, None, None
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        name, kind = attrs.get("name"), attrs.get("type")
        if tag == "select":
            self._select = name
        elif tag == "textarea":
            self._textarea = name
        elif tag == "option" and "selected" in attrs:
            self.values.setdefault(self._select, []).append(attrs["value"])
        elif tag == "input" and kind == "checkbox" and "checked" in attrs:
            self.values.setdefault(name, []).append(attrs.get("value", "on"))
        elif tag == "input" and name and kind not in ("checkbox", "submit"):
            self.values[name] = attrs.get("value", "")

    def handle_data(self, data):
        if self._textarea:
            self.values[self._textarea], self._textarea = data.strip(), None


def address(thing, page, *args):
    return reverse(f"admin:{thing._meta.app_label}_{thing._meta.model_name}_{page}", args=args)


def text_of(response):
    return unescape(response.text)


def last_entry():
    return Entry.objects.latest("pk")


class AdminPages:
    def __init__(self, client):
        self.client = client

    def draw(self, thing, query=""):
        """Open the page of a row, or a model's page to add one. Returns a way to send it."""
        path = (
            address(thing, "add") if isinstance(thing, type) else address(thing, "change", thing.pk)
        )
        drawn = _Fields(self.client.get(path + query).text).values

        def send(**changes):
            typed = {name.replace("__", "-"): value for name, value in changes.items()}
            sent = {name: value for name, value in (drawn | typed).items() if value is not False}
            return self.client.post(path, sent)

        return send

    def save(self, thing, /, **changes):
        response = self.draw(thing)(**changes)
        assert response.status_code == 302, response.context["errors"]

    def refusal(self, thing, /, **changes):
        response = self.draw(thing)(**changes)
        assert response.status_code == 200
        return unescape(str(response.context["errors"]))

    def act(self, action, *things):
        chosen = {"action": action, "_selected_action": [thing.pk for thing in things]}
        return text_of(self.client.post(address(things[0], "changelist"), chosen, follow=True))

    def delete(self, thing):
        return self.client.post(address(thing, "delete", thing.pk), {"post": "yes"}).status_code


@pytest.fixture
def pages(county, signed_in):
    return AdminPages(signed_in("admin"))
