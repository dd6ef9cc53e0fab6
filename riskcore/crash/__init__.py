"""How often an accident puts an aircraft on a hazardous site.

Azarov and Sorokin (2008), after DOE-STD-3014-96.
"""

from riskcore.crash.area import Aircraft, Site, effective_area
from riskcore.crash.assessment import assess
from riskcore.crash.restriction import restrictions
from riskcore.crash.scenario import Scenario
from riskcore.crash.sensitivity import sensitivities

__all__ = ["Aircraft", "Scenario", "Site", "assess", "effective_area", "restrictions", "sensitivities"]
