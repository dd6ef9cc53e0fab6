"""Corrective actions: what they would do, which to choose, and the register of those taken on."""
