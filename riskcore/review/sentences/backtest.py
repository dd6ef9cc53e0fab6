"""How to read the backtest."""

HOW_TO_READ = (
    "Lift: the flagged aerodromes' incidents in the next 12 months, over what the network's rate gives; "
    "higher is better. Catch: their share of all incidents. Deviance: the error of next month's forecast, "
    "over that of the last 12 months' rate; lower is better."
)
