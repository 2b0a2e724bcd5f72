"""Celery beat. It keeps no schedule file, so any number can run and none has state to lose."""

from portal.celery import app
from portal.serving.lifeline import exit_with_parent

if __name__ == "__main__":
    exit_with_parent()
    app.start(["--quiet", "beat", "--scheduler=celery.beat:Scheduler"])
