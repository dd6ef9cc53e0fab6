"""How far an accident spreads through an ammunition store, and what contains it.

After Sevryukov, Ilyin and Kozlov. Sector-to-sector probabilities are inputs.
"""

from riskcore.ammunition.assessment import assess
from riskcore.ammunition.course import birth_chain, erlang, poisson, reaction_time
from riskcore.ammunition.effects import Effects
from riskcore.ammunition.fault_tree import FaultTree, analyse_causes
from riskcore.ammunition.placement import suggest_barriers
from riskcore.ammunition.scenario import Scenario

__all__ = [
    "Effects",
    "FaultTree",
    "Scenario",
    "analyse_causes",
    "assess",
    "birth_chain",
    "erlang",
    "poisson",
    "reaction_time",
    "suggest_barriers",
]
