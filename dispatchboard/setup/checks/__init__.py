"""What in the county's setup would hurt on a call."""
