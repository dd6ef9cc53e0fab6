"""What stands beside any total that is shown with its parts."""

ROUNDED = "Figures are shown rounded, so they may not add up exactly."
