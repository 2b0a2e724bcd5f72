"""A transactional test ends by emptying every table. Put back what the migrations installed."""

from importlib import import_module

from django.apps import apps
from django.db.models.signals import post_migrate
from django.dispatch import receiver

from staffing.models import County


@receiver(post_migrate, sender=apps.get_app_config("staffing"))
def reinstall_after_flush(**signal):
    if not County.objects.exists():
        import_module("staffing.migrations.0002_starter_kinds").install(apps, None)
        import_module("dispatchboard.migrations.0002_starter_procedure").install(apps, None)
