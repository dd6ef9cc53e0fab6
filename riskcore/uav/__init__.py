"""The self-inflicted risk that a UAV may run, as a small share of the risk that it runs anyway.

Muzhichek, Skrynnikov and Maslova (2024), Armament and Economics 1(67), 9–17.
"""

from riskcore.uav.assessment import assess
from riskcore.uav.scenario import Scenario

__all__ = ["Scenario", "assess"]
