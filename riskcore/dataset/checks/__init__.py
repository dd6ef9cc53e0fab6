"""The checks behind `riskcore.dataset.gaps`. Each looks at one month, and yields what is missing from it."""
