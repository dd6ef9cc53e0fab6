"""The statistics of events over traffic, for any hazard."""
