"""A weather update that nobody has acknowledged, and an announcement for the next reading."""

from datetime import datetime, timedelta

from dispatchboard.bulletins.actions.announcements import submit_announcement
from dispatchboard.bulletins.actions.command_staff import send_to_command_staff
from dispatchboard.bulletins.rules.wording import Matter
from dispatchboard.demo.calls import DISPATCHER
from portal.accounts.models import User


def send_bulletins(now: datetime) -> None:
    office = User.objects.get(is_command_staff=True).as_actor()
    training = "Invented: pump operator training is Saturday at 0900 at the training ground."
    submit_announcement(by=office, text=training, now=now - timedelta(hours=3))
    wind = "Invented: high wind warning for the ridges tonight, with gusts to 60 mph."
    sent = now - timedelta(minutes=3)
    send_to_command_staff(by=DISPATCHER, matter=Matter.WEATHER, text=wind, now=sent)
