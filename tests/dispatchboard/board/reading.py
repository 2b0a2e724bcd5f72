"""Read the board's HTML as a dispatcher would."""

import html
import re


def words(markup):
    markup = markup if isinstance(markup, str) else markup.content.decode()
    markup = re.sub(r"<template.*?</template>", "", markup, flags=re.S)  # not on show
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", markup)).split())


def section(response, element_id):
    return re.search(rf'id="{element_id}".*?>(.*?)</section>', response.content.decode(), re.S)[1]


def due_rows(client, box, need="transport", **query):
    response = client.get("/board/next-due/", {"box": box, **query})
    return [words(row) for row in re.findall(r"<li.*?</li>", section(response, f"due-{need}"))]


def available(client, box, need="transport", **query):
    return [row.split()[1] for row in due_rows(client, box, need, **query) if row[0].isdigit()]


def unit_row(client, call_sign):
    page = client.get("/board/").content.decode()
    return words(re.search(rf'<li class="unit[^>]*><b>{call_sign}</b>.*?</li>', page)[0])
