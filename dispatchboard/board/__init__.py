"""The ECC's board: the county at a glance, the next due for a box, and the wall view."""
