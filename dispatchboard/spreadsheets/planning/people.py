"""Rows of people. They are made with no password, to be invited."""

import re
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import count

from dispatchboard.spreadsheets.findings import quoted
from dispatchboard.spreadsheets.kinds import AGENCIES, PEOPLE, STATIONS
from dispatchboard.spreadsheets.planning.draft import Draft
from dispatchboard.spreadsheets.reading.rows import Row
from dispatchboard.spreadsheets.reading.values import read_value
from dispatchboard.spreadsheets.records import Record
from portal.accounts.roles import Role
from portal.refusals import Refused
from staffing.rules.roster import name_key

_LONGEST_STEM = 140


class People:
    """Finds a person by their username or, where a row gives none, by their email address."""

    def __init__(self, draft: Draft, rows: Sequence[Row]) -> None:
        self._draft = draft
        self._usernames_listed = {
            name_key(row.values.get("username", "")) for row in rows if row.kind is PEOPLE
        }
        self._by_email: dict[str, list[Record]] = defaultdict(list)
        for person in draft.records[PEOPLE]:
            self._by_email[person.values["email"].lower()].append(person)

    def plan(self, row: Row) -> None:
        row = _with_whole_name(row)
        email = row.values.get("email", "").lower()
        agencies = frozenset(map(self._agency, row.values.get("agencies", ())))
        person = self._find(row, email) or self._add(row, email)
        self._draft.put(person, row, {"email": email, "agencies": agencies})

    def _find(self, row: Row, email: str) -> Record | None:
        holders = self._by_email[email] if email else []
        if username := row.values.get("username"):
            person = self._draft.find(PEOPLE, username)
            others = [one for one in holders if name_key(str(one)) not in self._usernames_listed]
            if others and not person:
                raise Refused(
                    f"{quoted(email)} already belongs to {others[0]}. "
                    "Write that username, or give this person another address."
                )
            return person
        if not email:
            raise Refused("It has no email and no username. Fill in one, or remove the row.")
        if len(holders) > 1:
            raise Refused(f"More than one person has {quoted(email)}. Give the username.")
        return holders[0] if holders else None

    def _add(self, row: Row, email: str) -> Record:
        if not (row.values.get("username") or row.values.get("name")):
            raise Refused(f"{quoted(email)} is new and has no name. Fill that in.")
        username = row.values.get("username") or self._free_username(email)
        person = self._draft.find_or_add(PEOPLE, username)
        self._by_email[email].append(person)
        return person

    def _free_username(self, email: str) -> str:
        stem = re.sub(r"[^\w.+-]", "", email.rpartition("@")[0])[:_LONGEST_STEM] or "user"
        return next(
            name
            for name in (f"{stem}{number}" if number > 1 else stem for number in count(1))
            if not self._draft.find(PEOPLE, name) and name_key(name) not in self._usernames_listed
        )

    def _agency(self, name: str) -> Record:
        """A slip here must not make an agency: its officer could report for nothing."""
        station = self._draft.find(STATIONS, name)
        agency = self._draft.find(AGENCIES, name) or (station.values["agency"] if station else None)
        if not agency:
            raise Refused(
                f"There is no agency {quoted(name)}. Check the spelling, or import it as well."
            )
        return agency


def _with_whole_name(row: Row) -> Row:
    """A sheet with only one of the two columns must not cut a stored name down to that half."""
    halves = [row.values.get(half) for half in ("first_name", "last_name")]
    if row.values.get("name") or None in halves or not any(halves):
        return row
    name = read_value(" ".join(filter(None, halves)), PEOPLE.own_fields["name"], "name")
    return replace(row, values={**row.values, "name": name})


def check_an_admin_stays(draft: Draft, with_passwords: Collection[int]) -> None:
    """An admin who has yet to be invited is no help: there would be nobody to invite them."""
    admins = [one for one in draft.records[PEOPLE] if one.stored and _is_admin(one.stored)]
    admins = [one for one in admins if one.pk in with_passwords] or admins
    if admins and not any(_is_admin(one.values) for one in admins):
        draft.findings.problem(
            draft.listed[admins[-1]],
            f"{admins[-1]} is the last admin who can sign in. Keep them an active admin until "
            "another has a password.",
        )


def _is_admin(values: dict[str, object]) -> bool:
    return values["role"] == Role.ADMIN and bool(values["is_active"])
