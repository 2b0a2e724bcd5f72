"""Django shows times in 24-hour form, as the firehouse writes them."""

TIME_FORMAT = "Hi"
DATE_FORMAT = "D j M Y"
DATETIME_FORMAT = "D j M Y, Hi:s"
