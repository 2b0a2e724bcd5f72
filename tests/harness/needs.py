"""Programs that a test needs and a developer's machine may lack."""

import os
import shutil

import pytest


def need_program(*names):
    """The path of the first one found. With none the test is skipped, or in CI it fails."""
    if path := next(filter(None, map(shutil.which, names)), None):
        return path
    give_up = pytest.fail if os.environ.get("CI") else pytest.skip
    return give_up(f"This test needs {names[0]}, which is not on PATH.")
