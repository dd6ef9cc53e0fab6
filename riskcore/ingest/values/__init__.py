"""From cells to dates, numbers and words."""
