import ast

import pytest
from streamlit.testing.v1 import AppTest

from dashboard.shared.numbers import Kind, Rule
from riskcore.errors import RiskcoreError
from tests.support import ROOT


def test_no_page_takes_a_number_by_streamlits_own_widgets():
    """They drop a decimal comma. `tabulating` alone may use a number column, in tables that are only read."""
    allowed = {"tabulating.py": {"NumberColumn"}}
    found = [
        f"{path.relative_to(ROOT)}:{node.lineno}"
        for path in (ROOT / "dashboard").rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if getattr(node, "attr", getattr(node, "id", ""))
        in {"number_input", "NumberColumn"} - allowed.get(path.name, set())
    ]
    assert found == []


@pytest.mark.parametrize(
    ("rule", "text", "problem"),
    [
        (Rule(), " ", "A number is needed."),
        (Rule(low=0), "-1", '"-1" is out of range. It must be at least 0.'),
        (Rule(high=1e6), "2e6", "It must be at most 1,000,000."),
        (Rule(Kind.SHARE, 0, 1), "15", "It must be from 0 to 1; for 15 per cent, write 15%."),
        (Rule(Kind.SHARE, 0, 1), "150", "It must be from 0 to 1."),
    ],
)
def test_an_unsettled_entry_gives_no_number(rule, text, problem):
    entry = rule.read("Rate", text)
    assert entry.problem.endswith(problem)
    for way in ("value", "optional"):
        with pytest.raises(RiskcoreError, match=r"^Rate: "):
            getattr(entry, way)


def test_an_optional_field_may_be_empty():
    assert Rule(required=False).read("Rate", "").optional is None


def test_a_table_reads_its_cells_and_names_those_that_it_cannot():
    def script():
        import pandas as pd
        import streamlit as st

        from dashboard.shared import numbers

        typed = [numbers.Entry("", text) for text in ("800,000", "5e-2", "lots", "")]
        columns = {"flights": numbers.Column("Flights", numbers.Kind.COUNT)}
        st.session_state.rows = numbers.table(pd.DataFrame({"flights": [*typed, 1.125]}), columns)

    app = AppTest.from_function(script).run()
    cells = [row["flights"] for row in app.session_state.rows]
    assert (cells[:2], cells[2].text, cells[3:]) == ([800_000, 0.05], "lots", [1.125])
    assert 'row 3, column "Flights": "lots" is not a number' in app.error[0].value.replace("\\", "")
