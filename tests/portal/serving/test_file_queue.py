from celery import Celery
from kombu import Connection

from portal.serving.file_queue import Transport


def test_ticks_that_no_worker_took_in_time_do_not_pile_up(tmp_path, clock):
    folders = {"data_folder_in": str(tmp_path), "data_folder_out": str(tmp_path)}
    with (
        Celery(set_as_current=False) as app,
        Connection("localhost", transport=Transport, transport_options=folders) as broker,
    ):
        app.send_task("lasting", connection=broker)
        for minute in range(10):
            clock.set(f"12:0{minute}")
            app.send_task(f"tick {minute}", expires=30, connection=broker)

        queue = broker.SimpleQueue("celery", no_ack=True)
        waiting = [queue.get_nowait().headers["task"] for _ in range(queue.qsize())]
    assert sorted(waiting) == ["lasting", "tick 9"]
