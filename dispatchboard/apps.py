from importlib import import_module

from django.apps import AppConfig


class DispatchboardConfig(AppConfig):
    name = "dispatchboard"

    def ready(self) -> None:
        # It listens for changes to the set-up, whichever app makes them.
        import_module("dispatchboard.history.actions")
