"""Bird-strike risk after Guziy and Kostina (2022), with flags, forecasts and corrective actions."""

from riskcore.birdstrike.actions.action import Action
from riskcore.birdstrike.actions.comparison import whatif
from riskcore.birdstrike.assessment import assess
from riskcore.birdstrike.backtesting import backtest
from riskcore.birdstrike.forecasting import forecast
from riskcore.birdstrike.profile import Profile
from riskcore.birdstrike.watchlist import flags

__all__ = ["Action", "Profile", "assess", "backtest", "flags", "forecast", "whatif"]
