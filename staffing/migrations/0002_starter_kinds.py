"""The capabilities, unit types and levels that a new county starts with."""

from django.db import migrations

CAPABILITIES = [
    ("transport", "Transport", "ems"),
    ("engine", "Engine", "fire"),
    ("ladder", "Ladder", "fire"),
    ("first-responder", "First responder", "fire"),
    ("chief", "Chief", "chief"),
]
UNIT_TYPES = [
    ("Ambulance", 1, ["transport"]),
    ("Engine", 3, ["engine", "first-responder"]),
    ("Ladder", 3, ["ladder"]),
    ("Quint", 3, ["engine", "ladder", "first-responder"]),
    ("Chief", 1, ["chief"]),
]
# Trauma and Squad differ between counties, so they start with no NEMSIS code.
LEVELS = [
    {"name": "Medic", "code": "MDC", "min_paramedics": 1, "nemsis_code": "9917007"},
    {"name": "Trauma", "code": "TRM", "min_emts": 2},
    {"name": "Rescue", "code": "RES", "also_typed": "BLS", "min_emts": 2, "nemsis_code": "9917005"},
    {"name": "Squad", "code": "SQD", "transports": False},
]


def install(apps, schema_editor):
    def rows(model):
        return apps.get_model("staffing", model).objects

    rows("County").create(pk=1)
    capabilities = {
        code: rows("Capability").create(code=code, name=name, due_order=order, on_board=True)
        for code, name, order in CAPABILITIES
    }
    for name, min_crew, codes in UNIT_TYPES:
        unit_type = rows("UnitType").create(
            name=name, min_crew=min_crew, has_levels="transport" in codes
        )
        unit_type.capabilities.set(capabilities[code] for code in codes)
    for rank, level in enumerate(LEVELS, start=1):
        rows("Level").create(rank=rank, **level)


class Migration(migrations.Migration):
    dependencies = [("staffing", "0001_initial")]
    operations = [migrations.RunPython(install, migrations.RunPython.noop)]
