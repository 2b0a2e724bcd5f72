import argparse
import sys

from tests.bench import measures
from tests.bench.servers import serving

WAYS = {"embedded": "Embedded", "postgres": "PostgreSQL with Redis"}


def rows(embedded):
    with serving("1", embedded=embedded) as county:
        with (
            serving("10", embedded=embedded) as large,
            serving("1", "history", embedded=embedded) as old,
        ):
            base, of_large, of_old = measures.page_times(county, large, old)
            yield from measures.against_the_floor(base)
            yield from measures.against_the_base("Ten times the size", of_large, base, 10, 2)
            yield from measures.against_the_base("Three years", of_old, base, 1.2, 1.2)
            yield from measures.looking_back(old)
        yield from measures.other_pages(county)
        yield from measures.pushes(county)
        yield from measures.shift_change(county)
        if embedded:
            yield from measures.memory(county)
        yield from measures.first_visit(county)


parser = argparse.ArgumentParser(prog="python -m tests.bench")
parser.add_argument("--only", choices=WAYS)
only = parser.parse_args().only
missed = False
for way in [only] if only else WAYS:
    print(f"\n{WAYS[way]} (building its counties takes a minute or two)", flush=True)
    for name, figure, target, met in rows(way == "embedded"):
        verdict = {True: "met", False: "missed", None: ""}[met]
        print(f"  {name:42}{figure:>28}  {target:14}{verdict}", flush=True)
        missed |= met is False
sys.exit(missed)
