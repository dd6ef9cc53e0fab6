"""Short ways to write laws, hazards and scenarios."""

from hypothesis import strategies as st

from riskcore.equipment import Scenario, assess


def exponential(mean):
    return {"law": "exponential", "mean_hours": mean}


def weibull(scale, shape):
    return {"law": "weibull", "scale_hours": scale, "shape": shape}


def lognormal(median, sigma):
    return {"law": "lognormal", "median_hours": median, "sigma": sigma}


def gamma(scale, shape):
    return {"law": "gamma", "scale_hours": scale, "shape": shape}


def fixed(hours):
    return {"law": "fixed", "hours": hours}


# With the default damage, the norm is 1 × 100 / (2 × 100 + 800) = 0.1.
ECONOMICS = {"benefit": 100, "acceptability": 1}


def hazard(**fields):
    flow = {} if "interval" in fields else {"rate_per_hour": 0.01}
    return {
        "name": "Jam",
        "damage": 800,
        "repair": exponential(1),
        "reserve": exponential(4),
        **flow,
        **fields,
    }


def machine(hours=100, economics=ECONOMICS, **fields):
    return Scenario(mission_hours=hours, economics=economics, hazard=[hazard(**fields)])


def result(hours=100, **fields):
    return assess(machine(hours, **fields)).hazards[0]


def chance(hours=100, **fields):
    return result(hours, **fields).accident_probability


def decades(low, high):
    return st.floats(low, high).map(lambda power: 10**power)


def laws(times):
    """Every law, over the whole range of its shape."""
    return st.one_of(
        st.builds(exponential, times),
        st.builds(weibull, times, decades(-1, 2)),
        st.builds(lognormal, times, decades(-2, 0.69)),
        st.builds(gamma, times, decades(-1, 4)),
        st.builds(fixed, times),
    )
