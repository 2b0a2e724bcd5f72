"""The Celery worker. Its jobs mostly wait on the database, so threads serve, and save memory."""

from portal.celery import app
from portal.serving.lifeline import exit_with_parent

if __name__ == "__main__":
    exit_with_parent()
    alone = ["--without-gossip", "--without-mingle", "--without-heartbeat"]
    app.start(["--quiet", "worker", "--pool=threads", "--concurrency=4", *alone])
