"""A real Chromium, with each page signed in and watched for errors."""

import pytest
from axe_playwright_python.base import AXE_SCRIPT, AxeResults
from django.conf import settings
from django.db import connections
from playwright.sync_api import expect, sync_playwright

from tests.harness.needs import need_program
from tests.harness.waiting import wait_until

_OFFLINE = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
]
_WCAG_22_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]
# What Chromium and htmx log while the server is down, or when a newer request replaces one.
_NO_SERVER = ("net::ERR_", "htmx:sendError", "htmx:sendAbort", "htmx:afterRequest", "htmx:timeout")

expect.set_options(timeout=20_000)


@pytest.fixture(scope="module")
def browser():
    """Playwright keeps an event loop running in this thread, so it lasts only for a module."""
    chromium = need_program(
        "chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"
    )
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
        with playwright.chromium.launch(executable_path=chromium, args=_OFFLINE) as launched:
            yield launched
        connections.close_all()  # Django opened these for the loop, and will not find them again


@pytest.fixture
def open_page(browser, site, signed_in):
    """`open_page("officer", "/staffing/", width=390, height=844)`, in a browser of its own.

    A username of None is a stranger, and `on` is another web process. Other options are those of
    Playwright's `new_context`. A console error or an uncaught exception fails the test, unless
    its text holds one of the strings in `expected_errors`.
    """
    contexts, errors = [], []

    def open_page(
        username, path, *, width=1366, height=768, on=site, expected_errors=(), **options
    ):
        def note(text):
            if not any(allowed in text for allowed in (*_NO_SERVER, *expected_errors)):
                errors.append(text)

        def note_if_error(message):
            # A browser asks for /favicon.ico unbidden, on any page that names no icon.
            if message.type == "error" and not message.location["url"].endswith("/favicon.ico"):
                note(f"{message.text} ({message.location['url']})")

        viewport = {"width": width, "height": height}
        context = browser.new_context(base_url=on.url, viewport=viewport, **options)
        contexts.append(context)
        context.on("console", note_if_error)
        context.on("weberror", lambda uncaught: note(f"Uncaught: {uncaught.error}"))
        if username:
            cookie = signed_in(username).cookies[settings.SESSION_COOKIE_NAME]
            context.add_cookies([{"name": cookie.key, "value": cookie.value, "url": on.url}])
        page = context.new_page()
        page.goto(path)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not errors, "The browser reported errors."


def holding(page, url, which=lambda request: True):
    """These requests go nowhere until the test says so. Returns a function that gives the next."""
    held = []
    page.route(url, lambda route: held.append(route) if which(route.request) else route.fallback())

    def next_held():
        # Playwright runs a route's handler only during a call to it.
        wait_until(lambda: page.title() and held, f"the page asks for {url}")
        return held.pop(0)

    return next_held


def assert_accessible(page, rules=None):
    """The page as it now stands passes axe at WCAG 2.2 AA, or only these of axe's rules."""
    options = {"runOnly": rules or _WCAG_22_AA, "resultTypes": ["violations"]}
    # Preloading copies a stylesheet that has an @import into a <style>, which the CSP refuses.
    options["preload"] = {"assets": ["media"]}
    page.wait_for_load_state()
    if not page.evaluate("'axe' in window"):
        page.evaluate(AXE_SCRIPT)
    found = page.evaluate("async options => (await axe.run(options)).violations", options)
    assert not found, AxeResults({"violations": found}).generate_report()
