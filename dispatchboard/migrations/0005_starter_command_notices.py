"""The starter call types that command staff are told of."""

from django.db import migrations

CODES = ["SF", "1A", "MVC", "BOAT", "AIR", "BOMB", "HAZ", "TEAM"]


def install(apps, schema_editor):
    call_types = apps.get_model("dispatchboard", "CallType").objects
    call_types.filter(code__in=CODES).update(notify_command_staff=True)


class Migration(migrations.Migration):
    dependencies = [("dispatchboard", "0004_bulletins")]
    operations = [migrations.RunPython(install, migrations.RunPython.noop)]
