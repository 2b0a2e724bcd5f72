from portal.celery import every
from portal.notices.courier import start_deliveries


@every(seconds=10)
def deliver_notices() -> None:
    """Also sent after each commit that adds a delivery. The tick is what makes that optional."""
    start_deliveries()
