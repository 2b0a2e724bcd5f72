"""The API's stated limits."""

from datetime import timedelta

LARGEST_BODY = 256 * 1024  # bytes
LARGEST_BATCH = 200
LARGEST_PAGE = 500
REQUESTS_A_MINUTE = 600  # for each token
LONGEST_KEY = 255
KEYS_LAST = timedelta(hours=24)
