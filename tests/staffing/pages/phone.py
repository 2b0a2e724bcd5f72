"""Read a page and send its forms as a browser without JavaScript would."""

from dataclasses import dataclass, field
from html import unescape

from django.test.html import Element, parse_html

from tests.county import unit


def elements(parent, tag=None):
    for child in parent.children:
        if isinstance(child, Element):
            if tag in (None, child.name):
                yield child
            yield from elements(child, tag)


def attributes(element):
    return dict(element.attributes)


def text_of(element):
    parts = (text_of(c) if isinstance(c, Element) else unescape(c) for c in element.children)
    return " ".join(" ".join(parts).split())


class Page:
    def __init__(self, client, response):
        assert response.status_code == 200
        self.client = client
        self.root = parse_html(response.text)

    @classmethod
    def open(cls, client, path="/staffing/"):
        return cls(client, client.get(path))

    def find(self, element_id):
        return next((e for e in elements(self.root) if attributes(e).get("id") == element_id), None)

    def text(self, element_id="main"):
        return text_of(self.find(element_id))

    def follow(self, words):
        link = next(a for a in elements(self.root, "a") if text_of(a).startswith(words))
        return Page.open(self.client, attributes(link)["href"])

    def form(self, element_id):
        return Form(self.client, self.find(element_id))

    def button(self, words):
        """The form whose text, or whose button's, ends with these words."""
        for form in elements(self.root, "form"):
            if any(text_of(one).endswith(words) for one in (form, *elements(form, "button"))):
                return Form(self.client, form)
        raise AssertionError(f"No form ends with “{words}”.")


@dataclass
class Form:
    client: object
    element: Element
    data: dict = field(default_factory=dict)

    def __post_init__(self):
        for box in map(attributes, elements(self.element, "input")):
            if box["type"] == "checkbox":
                ticked = self.data.setdefault(box["name"], [])
                ticked += [box["value"]] if "checked" in box else []
            elif box["type"] != "radio" or "checked" in box:
                self.data[box["name"]] = box.get("value") or ""

    def _buttons(self, name):
        return {
            text_of(label): attributes(box)["value"]
            for label in elements(self.element, "label")
            for box in elements(label, "input")
            if attributes(box)["name"] == name
        }

    def fill(self, prefix="", **values):
        """A radio button is chosen by the start of its label, and checkboxes by a list."""
        for short_name, value in values.items():
            name = prefix + short_name
            if isinstance(value, list):
                self.data[name] = [self._buttons(name)[label] for label in value]
            elif buttons := self._buttons(name):
                self.data[name] = next(v for label, v in buttons.items() if label.startswith(value))
            else:
                assert name in self.data
                self.data[name] = value
        return self

    def row(self, call_sign, **values):
        return self.fill(f"u{unit(call_sign).id}-", **values)

    def shows(self, call_sign, short_name="level"):
        name = f"u{unit(call_sign).id}-{short_name}"
        labels = {value: label for label, value in self._buttons(name).items()}
        return labels.get(self.data[name], self.data[name])

    def send(self):
        action = attributes(self.element)["action"]
        return Page(self.client, self.client.post(action, self.data, follow=True))

    def preview(self):
        asker = next(e for e in elements(self.element) if "data-preview" in attributes(e))
        response = self.client.post(attributes(asker)["hx-post"], self.data)
        return text_of(parse_html(f"<div>{response.text}</div>"))
