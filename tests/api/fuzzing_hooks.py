"""Loaded by schemathesis. Random names are all refused, so most are swapped for real ones."""

import itertools
import json
import random
from pathlib import Path

import schemathesis

WORLD = json.loads(Path("world.json").read_text())
REAL = {
    "id": [WORLD["call"]],
    "unit": ["100", "MDC101", "E11", "M1107"],
    "level": ["Medic", "Squad"],
    "lowest_level": ["Trauma"],
    "hours": ["1800-0559", "until 1300"],
    "agency": ["Ridge Rescue"],
    "station": ["R1"],
    "box": ["0101", "0701"],
    "call_type": ["SP", "SF"],
    "need": ["transport", "engine"],
}
_secrets = itertools.cycle(WORLD["secrets"])
_chance = random.Random(1)


def _make_real(value):
    if isinstance(value, list):
        for item in value:
            _make_real(item)
    elif isinstance(value, dict):
        for name in value:
            if name in REAL and _chance.random() < 0.8:
                value[name] = _chance.choice(REAL[name])
            else:
                _make_real(value[name])


@schemathesis.hook
def before_call(context, case, kwargs):
    case.headers["Authorization"] = f"Bearer {next(_secrets)}"
    _make_real([case.path_parameters, case.query, case.body])


@schemathesis.hook
def after_call(context, case, response):
    with Path("statuses").open("a") as statuses:
        print(response.status_code, file=statuses)
