"""Traffic and counts: by month or day, across the top, a row a flight, or as a publisher lays them out."""
