"""The coloured tables: the calendar's figures, and users' text in their markup."""

import re

from dashboard.shared.grid import Box, Grid
from riskcore.demo import truths


def test_users_text_stays_text():
    typed = '"><img src=x>'
    markup = Grid(typed, [typed], [typed], [[Box(typed, hint=typed)]])._markup()
    assert "<img" not in markup
    assert markup.count("&quot;&gt;&lt;img src=x&gt;") == 6


def calendar_of(app):
    markup = next(html.proto.body for html in app.get("html") if "grid compact" in html.proto.body)
    rows = [re.findall(r">([^<>]*)</t[hd]>", row) for row in markup.split("<tr>")[1:]]
    return rows[0][0], {row[0]: [float(cell or 0) for cell in row[1:]] for row in rows[1:]}


def test_the_calendar_switches_between_harm_and_strikes_and_shows_the_planted_autumn(open_page):
    app = open_page("aerodromes", aerodrome=truths.AUTUMN_HOT_SPOT)
    title, harm = calendar_of(app)
    assert title == "Expected incidents, all years together"
    leading = next(iter(harm.values()))
    assert leading.index(max(leading)) + 1 in (9, 10, 11)

    app.session_state["calendar-of"] = "Strikes"
    title, strikes = calendar_of(app.run())
    assert title == "Strikes, all years together"
    assert sum(map(sum, strikes.values())) > 3 * sum(map(sum, harm.values()))
