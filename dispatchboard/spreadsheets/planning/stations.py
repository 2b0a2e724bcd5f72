"""Work out which station a roster or a run card means."""

from collections import defaultdict
from collections.abc import Sequence

from dispatchboard.spreadsheets.findings import Where
from dispatchboard.spreadsheets.kinds import BOXES, COUNTY, DUAL, STATIONS, UNITS
from dispatchboard.spreadsheets.planning.draft import Draft
from dispatchboard.spreadsheets.planning.prefixes import own_prefix, split_prefix
from dispatchboard.spreadsheets.reading.rows import Row
from dispatchboard.spreadsheets.records import Record
from portal.wording import counted, listed
from staffing.models import DueOrder
from staffing.rules.roster import name_key


class Stations:
    """Settles the county's own prefix from all of the rows, and then looks up each name."""

    def __init__(self, draft: Draft, rows: Sequence[Row]) -> None:
        self._draft = draft
        self._county = draft.find_or_add(COUNTY)
        self._matched: dict[str, str] = {}
        self._found: dict[str, Record] = {}
        self._by_name: dict[str, list[Record]] = defaultdict(list)
        # A file that lists a station says that it is one, whatever its code looks like.
        listed_here = [row for row in rows if row.kind is STATIONS]
        self._declared = {name_key(row.values["code"]) for row in listed_here}
        homes = [(row, row.values.get("station")) for row in rows if row.kind is UNITS]
        homes += [
            (row, row.values["code"]) for row in listed_here if row.values.get("agency") != ""
        ]
        self._local = {name_key(code): (code, row.where) for row, code in homes if code}
        self._stored = {
            name_key(str(one)) for one in draft.records[STATIONS] if one.values["agency"]
        }
        self._prefix = name_key(self._county.values["run_card_prefix"]).upper().rstrip("/")
        if not self._prefix:
            self._settle_prefix(rows)
        self._adopt_placeholders()

    def learn_names(self) -> None:
        """From here on, `Rescue 1` finds the one station of that name."""
        for station in self._draft.records[STATIONS]:
            self._by_name[name_key(station.values["name"])].append(station)

    def named(self, code: str) -> Record:
        """The station that this means, added with no roster if there is none."""
        if code not in self._found:
            self._found[code] = self._look_up(code)
        return self._found[code]

    def note_matches(self) -> None:
        if self._matched:
            written, code = min(self._matched.items())
            self._draft.findings.notes.append(
                f"Matched {written} to station {code}: {self._prefix}/ is this county's own "
                f"prefix. {counted(len(set(self._matched.values())), 'station')} matched that way."
            )

    def _look_up(self, code: str) -> Record:
        if own := self._own(code):
            self._matched[code] = own
            return self._draft.find_or_add(STATIONS, own)
        if found := self._draft.find(STATIONS, code):
            return found
        if len(namesakes := self._by_name[name_key(code)]) == 1:
            return namesakes[0]
        return self._shown_as(code) or self._draft.find_or_add(STATIONS, code)

    def _shown_as(self, written: str) -> Record | None:
        """A rostered station 901 with no name is Station 901 on every page, so people write it."""
        key = name_key(written)
        number = key.removeprefix(name_key("Station"))
        if self._is_rostered(key) or not self._is_rostered(number):
            return None
        station = self._draft.find(STATIONS, number) or self._draft.find_or_add(
            STATIONS, self._local[number][0]
        )
        return None if station.values["name"] else station

    def _would_be(self, code: str) -> str | None:
        """The rostered station that this would be if its prefix were the county's."""
        prefix, rest = split_prefix(code)
        key = name_key(rest)
        if not prefix or name_key(code) in self._declared or self._is_rostered(name_key(code)):
            return None
        return self._local[key][0] if key in self._local else rest if key in self._stored else None

    def _is_rostered(self, key: str) -> bool:
        return key in self._local or key in self._stored

    def _own(self, code: str) -> str | None:
        return self._would_be(code) if split_prefix(code)[0] == self._prefix else None

    def _settle_prefix(self, rows: Sequence[Row]) -> None:
        cards = [(row.where, order) for row in rows if row.kind is BOXES for order in _orders(row)]
        orders = [order for _, order in cards] or [
            [str(station) for station in order]
            for box in self._draft.records[BOXES]
            for which in DueOrder
            if (order := box.values[which])
        ]
        in_doubt: dict[str, Where] = {}
        for where, order in cards:
            for code in order:
                in_doubt.setdefault(code, where)
        for code in map(str, self._draft.records[STATIONS]):
            key = name_key(split_prefix(code)[1])
            if key in self._local and key not in self._stored:
                in_doubt.setdefault(code, self._local[key][1])
        in_doubt = {code: where for code, where in in_doubt.items() if self._would_be(code)}
        if not in_doubt or not orders:
            return
        prefix = own_prefix(orders, self._stored | set(self._local))
        if prefix is None:
            self._refuse_to_guess(in_doubt)
            return
        self._prefix = self._county.values["run_card_prefix"] = prefix
        if others := sorted(code for code in in_doubt if not self._own(code)):
            self._draft.findings.notes.append(
                f"Kept as other counties' stations, though numbered like yours: {listed(others)}."
            )

    def _refuse_to_guess(self, in_doubt: dict[str, Where]) -> None:
        examples = {split_prefix(code)[0]: code for code in reversed(in_doubt)}
        for code in examples.values():
            self._draft.findings.problem(
                in_doubt[code],
                f"{code} could be your station {self._would_be(code)} or another county's, and "
                "the run cards do not show which prefix is yours. Set the run card prefix in the "
                "county settings, or write your own stations without one.",
            )

    def _adopt_placeholders(self) -> None:
        """Run cards that were loaded before the roster left `FIRE/901`, which is now `901`."""
        for station in self._draft.records[STATIONS]:
            written = str(station)
            if station.values["retired"] or not (own := self._own(written)):
                continue
            self._matched[written] = own
            if twin := self._draft.find(STATIONS, own):
                self._replace(station, twin)
            else:
                self._draft.rename(station, own)

    def _replace(self, placeholder: Record, station: Record) -> None:
        placeholder.values["retired"] = True
        for box in self._draft.records[BOXES]:
            for which in DueOrder:
                order = (station if one is placeholder else one for one in box.values[which])
                box.values[which] = tuple(dict.fromkeys(order))
            box.values |= {one: station for one in DUAL if box.values[one] is placeholder}


def _orders(row: Row) -> list[Sequence[str]]:
    return [order for which in DueOrder if (order := row.values.get(which))]
