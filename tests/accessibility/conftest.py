"""Shows the test client's answers in a browser. There is no server, so a page holds still."""

from urllib.parse import urlsplit

import pytest
from django.contrib.staticfiles import finders

LIVE_SCRIPTS = {f"/static/js/{name}.js" for name in ("freshness", "poll", "stream", "until-seen")}


@pytest.fixture
def show(browser, county, signed_in):
    """`show(response)` gives the page. Each call reuses it."""
    bodies = dict.fromkeys(LIVE_SCRIPTS, "")
    bodies["/admin/jsi18n/"] = signed_in("admin").get("/admin/jsi18n/").text
    faults = []

    def answer(route):
        path = urlsplit(route.request.url).path
        if path in bodies:
            kind = "html" if path == "/" else "javascript"
            route.fulfill(body=bodies[path], content_type=f"text/{kind}; charset=utf-8")
        elif path.startswith("/static/") and (file := finders.find(path.removeprefix("/static/"))):
            route.fulfill(path=file)
        else:
            faults.append(f"Nothing answers {path}")
            route.abort()

    def show(response):
        bodies["/"] = response.text
        page.goto("http://nextdue.invalid/")
        return page

    with browser.new_context(offline=True) as context:
        context.route("**/*", answer)
        context.on("weberror", lambda uncaught: faults.append(uncaught.error))
        page = context.new_page()
        yield show
    assert not faults
