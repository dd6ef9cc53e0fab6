"""A short table and a long one say the same. The expected texts are by hand."""

import json

from streamlit.testing.v1 import AppTest

from tests.review.reading import short_tables


def page(times):
    import pandas as pd

    from dashboard.shared import display

    rows = pd.DataFrame(
        {
            "name": ["<b>Gull</b>", None],
            "strikes": pd.array([12280, None], "Int64"),
            "rate": [16.2587, 0.05],
            "share_of_risk": [0.284, 1],
            "limit": [0.12399, 2e-7],
            "chosen": [True, False],
            "hidden": [1, 2],
        }
    )
    labels = {name: name.capitalize() for name in rows}
    display.table(pd.concat([rows] * times), labels, "birds", ceilings=["limit"], in_view=list(labels)[:-1])


def test_a_short_table_is_written_out():
    (table,) = short_tables(AppTest.from_function(page, args=[1]).run(timeout=60))
    assert table.to_dict("list") == {
        "Name": ["<b>Gull</b>", "–"],
        "Strikes": ["12,280", "–"],
        "Rate": ["16.3", "0.0500"],
        "Share_of_risk": ["28%", "100%"],
        "Limit": ["0.123", "2.00 × 10⁻⁷"],
        "Chosen": ["yes", "no"],
    }


def test_a_long_table_keeps_its_numbers_so_that_it_sorts():
    (grid,) = AppTest.from_function(page, args=[6]).run(timeout=60).dataframe
    settings = json.loads(grid.proto.columns)
    formats = [settings[name]["type_config"]["format"] for name in ("strikes", "rate", "share_of_risk")]
    assert formats == ["%,.0f", "%,.2f", "%,.0f%%"]
    assert grid.value.iloc[0].tolist() == ["<b>Gull</b>", 12280, 16.2587, 28.4, "0.123", True]
