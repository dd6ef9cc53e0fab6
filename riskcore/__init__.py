"""Published risk models for safety management. The models live in the subpackages."""

from riskcore.errors import RiskcoreError
from riskcore.version import __version__

__all__ = ["RiskcoreError", "__version__"]
