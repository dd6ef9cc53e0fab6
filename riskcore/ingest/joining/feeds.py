"""Where rows came from: a file, or a workspace's source, which may be many files."""

import pandas as pd

from riskcore.ingest.values.categoricals import uses


def feeds(table: pd.DataFrame) -> pd.Series:
    """Each row's source in a workspace, or else its file."""
    return table["feed" if "feed" in table else "source"].astype("category")


def uses_by(column: pd.Series, origin: pd.Series) -> dict[str, dict[str, int]]:
    """For each file or feed, the texts that its rows hold, and how many hold each."""
    if len(origin.cat.categories) == 1 and len(column):
        return {str(origin.cat.categories[0]): uses(column)}
    return {str(name): uses(texts) for name, texts in column.groupby(origin, observed=True)}
