"""The dispatch rules and call types that a new county starts with."""

from datetime import time

from django.db import migrations

RETONE_AND_ADD = "5:00 check; 6:00 retone, add; repeat"
COMPLETE = "5:00 check; 6:00 add; repeat"
RULES = {
    "transport_walk": "staffed first",
    "transport_depth": 1,
    "transport_unstaffed": "tone",
    "transport_committed": "tone",
    "fire_walk": "in order",
    "fire_depth": 0,
    "fire_unstaffed": "tone",
    "fire_committed": "tone",
    "ems_transport": "5:00 check; 6:00 retone, add, add first responder; repeat",
    "ems_other": RETONE_AND_ADD,
    "crash_transport": RETONE_AND_ADD,
    "crash_other": RETONE_AND_ADD,
    "fire_transport": COMPLETE,
    "fire_other": COMPLETE,
    "mutual_aid": "5:00 check; 6:00 retone, advise; repeat",
    "first_responder_follows_transport": True,
    "dual_follow_up": True,
    "career_starts": time(6),
    "career_ends": time(18),
    "career_weekends": True,
}

ALL, PRIMARY, UNSTATED = "all code 3", "primary code 3", "unstated"
LOCAL, DOUBLE_LOCAL = {"engine": 1}, {"engine": 2}
FIRST_ALARM = {"engine": 3, "ladder": 1, "transport": 1, "chief": 1}
CRASH = {"transport": 1, "engine": 1}
CALL_TYPES = [
    ("Sick person", "SP", "ems", UNSTATED, {"transport": 1}),
    ("Chest pain", "CP", "ems", UNSTATED, {"transport": 1, "first-responder": 1}),
    ("Traffic crash", "MVC", "crash", UNSTATED, CRASH),
    ("Boating accident", "BOAT", "crash", UNSTATED, {**CRASH, "chief": 1}),
    ("Aircraft accident", "AIR", "crash", UNSTATED, {"transport": 2, "engine": 2, "chief": 1}),
    ("Structure fire", "SF", "fire", ALL, FIRST_ALARM),
    ("Smoke in a building", "SMK", "fire", ALL, DOUBLE_LOCAL),
    ("Appliance fire", "APP", "fire", ALL, DOUBLE_LOCAL),
    ("Chemical fire", "CHEM", "fire", ALL, {**DOUBLE_LOCAL, "chief": 1}),
    ("Electrical fire", "ELEC", "fire", ALL, DOUBLE_LOCAL),
    ("Fire alarm", "FA", "fire", PRIMARY, LOCAL),
    ("Water flow alarm", "WF", "fire", PRIMARY, DOUBLE_LOCAL),
    ("General fire response", "GEN", "fire", PRIMARY, LOCAL),
    ("Local", "L", "fire", PRIMARY, LOCAL),
    ("Double local", "DL", "fire", PRIMARY, DOUBLE_LOCAL),
    ("First alarm", "1A", "fire", ALL, FIRST_ALARM),
    ("Bomb threat", "BOMB", "fire", UNSTATED, {"engine": 1, "transport": 1, "chief": 1}),
    ("Hazmat incident", "HAZ", "fire", UNSTATED, {"engine": 2, "transport": 1, "chief": 1}),
    ("Specialty team activation", "TEAM", "fire", UNSTATED, {"engine": 1, "chief": 1}),
]
FOR_COMMAND_STAFF = {"SF", "1A", "MVC", "BOAT", "AIR", "BOMB", "HAZ", "TEAM"}


def install(apps, schema_editor):
    apps.get_model("dispatchboard", "DispatchRules").objects.create(pk=1, **RULES)
    capabilities = {one.code: one for one in apps.get_model("staffing", "Capability").objects.all()}
    for name, code, kind, mode, needs in CALL_TYPES:
        # The procedures say what an EMS call and a crash take, but not what a fire does.
        is_example = kind != "ems" and needs != CRASH
        call_type = apps.get_model("dispatchboard", "CallType").objects.create(
            name=name,
            code=code,
            kind=kind,
            mode=mode,
            is_example=is_example,
            notify_command_staff=code in FOR_COMMAND_STAFF,
        )
        for position, (capability, count) in enumerate(needs.items(), start=1):
            call_type.needs.create(
                position=position, capability=capabilities[capability], count=count
            )


class Migration(migrations.Migration):
    dependencies = [("dispatchboard", "0001_initial"), ("staffing", "0002_starter_kinds")]
    operations = [migrations.RunPython(install, migrations.RunPython.noop)]
