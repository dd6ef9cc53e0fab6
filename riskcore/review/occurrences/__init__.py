"""The part of a review that covers every category: indicators, event scores and hazards."""
