"""What is known about one airline, and what is not."""
