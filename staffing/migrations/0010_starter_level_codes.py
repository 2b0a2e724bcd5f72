"""NEMSIS codes for the starter levels. Trauma and Squad differ between counties, so get none."""

from django.db import migrations

CODES = {("Medic", "MDC"): "9917007", ("Rescue", "RES"): "9917005"}


def install(apps, schema_editor):
    levels = apps.get_model("staffing", "Level").objects
    for (name, code), nemsis_code in CODES.items():
        levels.filter(name=name, code=code).update(nemsis_code=nemsis_code)


class Migration(migrations.Migration):
    dependencies = [("staffing", "0009_standard_codes")]
    operations = [migrations.RunPython(install, migrations.RunPython.noop)]
