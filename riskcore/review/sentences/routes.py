"""A new route's estimate, in words."""

from riskcore.birdstrike.profile import Profile
from riskcore.birdstrike.routes import RouteEstimate
from riskcore.wording import counted, figure, percent


def summary(route: RouteEstimate, profile: Profile) -> str:
    (low, rate, high), (least, level, most) = route.rates, route.levels(profile)
    spread = "" if least == most else f" ({least} to {most})"
    footing = f"This rests on {route.source}, not on the route's own data."
    if route.own_movements:
        footing = (
            f"Its own {counted(route.own_movements, 'movement')}, with "
            f"{counted(route.own_strikes, 'strike')}, carry {percent(route.own_weight)} of the weight; "
            f"the rest is {route.source}."
        )
    return (
        f"Level {level}{spread}, at about {figure(rate, 2)} strikes per 100,000 movements "
        f"(90% interval {figure(low, 2)} to {figure(high, 2)}). {footing}"
    )
