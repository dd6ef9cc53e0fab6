"""Safety norms for an automated machine, and the time reserve in which its faults must be cleared.

Chubasov, Aleshin, Volkov and Mikhailin, "On the safety standardization of robotic self-propelled
artillery guns". The mathematics is general reliability theory.
"""

from riskcore.equipment.assessment import assess
from riskcore.equipment.needs import remedies
from riskcore.equipment.scenario import Scenario

__all__ = ["Scenario", "assess", "remedies"]
