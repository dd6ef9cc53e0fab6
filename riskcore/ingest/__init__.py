"""From the files that people have to the tables and scenarios that the models take."""

from riskcore.ingest.counts import read_counts
from riskcore.ingest.scenarios import dump_scenario, load_scenario

__all__ = ["dump_scenario", "load_scenario", "read_counts"]
