"""Installations apart from the test's own, driven through the `nextdue` command."""

import json
from pathlib import Path

from django.apps import apps

from tests.harness.command import nextdue

_ROOT = str(Path(__file__).parents[3])


class Install:
    def __init__(self, folder, **env):
        folder.mkdir()
        self._folder, self._env = folder, {"PYTHONPATH": _ROOT, **env}

    def start(self, *arguments, **env):
        return nextdue(self._folder, *map(str, arguments), **self._env, **env)

    def run(self, *arguments, status=0, **env):
        with self.start(*arguments, **env) as command:
            assert command.process.wait(timeout=180) == status, command.output
            return command.output

    def ask(self, *lines, **env):
        """Run these lines of Python there, with the models imported. The last gives the answer."""
        *steps, answer = lines
        opening = f"import json; from {__name__} import every_row"
        code = "\n".join([opening, *steps, f"print(json.dumps({answer}))"])
        return json.loads(self.run("shell", "-c", code, **env).splitlines()[-1])


def every_row():
    """As the models read them, which owes nothing to how a backup does."""

    def shown(value):
        if isinstance(value, dict):
            return json.dumps(value, sort_keys=True)
        return repr(bytes(value) if isinstance(value, memoryview) else value)

    return {
        model._meta.label: sorted(
            list(map(shown, row)) for row in model._base_manager.values_list()
        )
        for model in apps.get_models(include_auto_created=True)
    }
