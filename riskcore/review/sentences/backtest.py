"""How to read the backtest."""

from riskcore.review.sentences.wildlife import GAIN

FLAG_SCORES = (
    "Lift: the flagged aerodromes' incidents in the next 12 months, over what the network's rate gives; "
    "higher is better. Catch: their share of all incidents."
)
FORECAST_SCORES = (
    "Deviance: the error of next month's forecast, over that of the last 12 months' rate; lower is better."
)
EFFECT_SCORES = (
    'Judged: the share of placebos, actions that never happened, called "worked" or "worse"; lower is '
    'better. For the planted cut it is the share called "worked"; higher is better.'
)
HOW_TO_READ = "\n".join([FLAG_SCORES, FORECAST_SCORES, GAIN, EFFECT_SCORES])
