"""Who stands out: as a list, and in three pictures."""

from dashboard.birdstrike.watchlist import charts, shortlist
from dashboard.birdstrike.watchlist.alerts import rate_setting
from dashboard.shared import display
from dashboard.shared.context import Context
from riskcore.rates import funnel
from riskcore.review import headings
from riskcore.review.sentences.watchlist import FLAG_METHOD
from riskcore.wording import counted

_RANKS_DRAWN = 15
_RANKING = {
    "place": "Aerodrome",
    "flag": "Flag",
    "excess_incidents": "Excess a year",
    "ratio_to_rest": "× the others",
    "ratio": "× the network",
    "level": "Level",
    "above_average": "Above average",
    "above_benchmark": "Above benchmark",
}


def panel(context: Context) -> None:
    review = context.review
    ranked = review.watchlist
    shortlist.top(context, review)
    placed = ranked.assign(place=ranked["aerodrome"].map(review.label))
    display.table(placed, _RANKING, "watchlist", in_full=lambda: review.named(ranked))
    display.caption(
        f"{FLAG_METHOD} A hub is most of its own network, so it stands out more from the others than from "
        "the network. Beside the estimate stand this month's published level and the paper's own rule, a "
        "strike rate above the average. The download has the intervals and the reasons too."
    )
    rate_setting(context, "benchmark", "Outside benchmark, such as the national rate")


def pictures(context: Context) -> None:
    views = {"Intervals": _intervals, "Funnel plot": _funnel_plot, "Map": _map}
    views[display.switch("Picture", list(views), "watchlist-picture")](context)


def _intervals(context: Context) -> None:
    review = context.review
    display.chart(charts.ranking(review.watchlist.head(_RANKS_DRAWN), review.label), "ranking")


def _funnel_plot(context: Context) -> None:
    measure = display.switch("Measure", ["Incidents or worse", "All strikes"], "funnel-of")
    plot = context.remember(
        ("funnel", context.month, measure), lambda: funnel.funnel(context.history, measure != "All strikes")
    )
    if plot is None:
        display.notice("Too little data: a funnel needs two aerodromes and at least one such event.")
        return
    display.chart(
        charts.funnel_plot(plot, context.review.watchlist, context.dataset.label, measure), "funnel"
    )
    display.caption(
        f"Up to {funnel.MONTHS} months; the solid line is the network's rate. Small aerodromes scatter "
        "widely by chance, so the limits widen to the left. The very smallest are in the table only."
    )
    columns = {
        **headings.PLACE,
        "movements": "Movements",
        "events": measure,
        "rate": "Per 100,000",
        "position": "Position",
    }
    display.table(context.dataset.named(plot.points.sort_values("rate", ascending=False)), columns, "funnel")


def _map(context: Context) -> None:
    ranked = context.review.watchlist.join(context.dataset.aerodromes, on="aerodrome")
    placed = ranked.dropna(subset=["latitude", "longitude"])
    if len(placed):
        display.chart(charts.flag_map(placed, context.dataset.label), "map")
    if len(placed) < len(ranked):
        missing = counted(len(ranked) - len(placed), "aerodrome")
        display.notice(f"There are no coordinates for {missing}. Add an aerodrome list on the Data page.")
