"""A format 1 sign-off, which stored only figures, as the document that release 1.0.0 printed from them.

This package is frozen. It repeats that release's words and arithmetic on purpose, and imports nothing from
the rest of riskcore, so that no later change can reword what was signed.
"""

from riskcore.review.format_1.upgrading import upgraded as upgraded
