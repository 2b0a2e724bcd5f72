from portal.journal.models import Pulse
from portal.notices.models import Delivery
from tests.county import at
from tests.harness.waiting import wait_until
from tests.portal.notices.outbox import EMAIL, give_email, tell


def test_hanging_receivers_delay_nobody_and_killing_the_worker_loses_nothing(
    smtp, webhook, processes, clock
):
    give_email("officer")
    paths = [f"/hang/{number}" for number in range(8)]  # twice Celery's threads
    for path in paths:
        webhook.add_address(path, group="command-staff")
    worker = processes.worker()

    # There is no beat yet, so it is each commit that starts the delivery.
    notice = tell(group="command-staff")
    first_ids = [webhook.wait_for(path).json["id"] for path in paths]
    tell("officer")
    smtp.wait_for(EMAIL)
    processes.beat()
    heard = Pulse.objects.filter(worker_heard_at=at("12:00"))
    wait_until(heard.exists, "the heartbeat runs")

    # A slow machine may have timed these out, so hang them afresh.
    notice.deliveries.filter(state="waiting").update(due_at=at("12:00"))
    wait_until(lambda: not notice.deliveries.exclude(state="sending").exists(), "all are hanging")
    worker.kill()
    webhook.release()
    clock.set("12:02")
    worker.start()

    wait_until(lambda: not Delivery.objects.exclude(state="sent").exists(), "all are sent")
    assert [webhook.wait_for(path, 2).json["id"] for path in paths] == first_ids
    assert "It may arrive twice." in notice.deliveries.first().log
