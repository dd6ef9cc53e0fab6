"""How every page shows its answer, its charts, its tables and its errors."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, NoReturn, TypeAlias

import numpy as np
import pandas as pd
import streamlit as st

from dashboard.shared.charts import Figure
from riskcore import rounding, wording
from riskcore.errors import RiskcoreError
from riskcore.export import to_csv
from riskcore.palette import TOLERABILITY, faded
from riskcore.review.headings import SHARES

if TYPE_CHECKING:
    from streamlit.delta_generator import DeltaGenerator

Container: TypeAlias = "DeltaGenerator"
"""A place to draw in. Streamlit gives its class no public name."""
_PLOTLY = {"displayModeBar": False, "topojsonURL": "app/static/topojson/", "scrollZoom": False}
_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
# Streamlit turns these into emoji, arrows and links even when they are escaped.
_SHORTCUT = re.compile(r":(?=[\w+/-]+:|//)|[-<>](?=[-=>])|@|www(?=\.)")
_WORD_JOINER = "\u2060"
_TYPING_FIRST = Path(__file__).with_name("typing_first.js").read_text(encoding="utf-8")
_LINE_LETTERS, _LINE_PIXELS, _THREE_LINES = 40, 280, 76
_HALF_PAGE = 480
_MOST_DECIMALS = 6
_SHORT_TABLE, _ROWS_IN_VIEW = 6, 10


def plain(text: object) -> str:
    """Text that Markdown shows as typed. Anything that a user wrote goes through here."""
    unlinked = _SHORTCUT.sub(rf"\g<0>{_WORD_JOINER}", str(text))
    return _PUNCTUATION.sub(r"\\\g<0>", unlinked).replace("\n", "  \n")


def answer(sentence: str) -> None:
    """The one plain sentence that a page opens with."""
    st.markdown(f"#### {plain(sentence)}", anchors=False)


def say(text: str) -> None:
    st.markdown(plain(text))


def bullets(lines: Iterable[str]) -> None:
    st.markdown("\n".join(f"- {plain(line)}" for line in lines))


def caption(text: str) -> None:
    st.caption(plain(text))


def notice(text: str) -> None:
    """Something to know before trusting the figures. Blue, since amber means tolerability."""
    st.info(plain(text), icon=":material/info:")


def problem(error: object) -> None:
    st.error(plain(error), icon=":material/error:")


def done(news: str) -> NoReturn:
    """After a change: draw the page afresh, with a word on what happened."""
    st.session_state.news = news
    st.rerun()


def announce() -> None:
    if news := st.session_state.pop("news", None):
        st.toast(plain(news), icon=":material/check:", duration="long")


def put_typing_first() -> None:
    """Once a page: a click on a tab or a button then waits for whatever was typed before it."""
    hidden = "<style>[data-testid=stElementContainer]:has(#typing-first) {display: none}</style>"
    st.html(f"<i id=typing-first></i>{hidden}<script>{_TYPING_FIRST}</script>", unsafe_allow_javascript=True)


def panels(by_title: Mapping[str, Callable[..., None]], key: str, *arguments: Any) -> None:
    """Tabs of which only the open one runs. Bad input in one is shown there."""
    if wanted := st.session_state.pop(f"{key}-wanted", None):
        st.session_state[key] = wanted
    for tab, draw in zip(st.tabs(list(by_title), key=key, on_change="rerun"), by_title.values(), strict=True):
        if tab.open:
            with tab, errors_shown():
                draw(*arguments)


def folded(title: str, key: str, draw: Callable[..., None], *arguments: Any) -> None:
    """A section that runs only when it has been opened."""
    section = st.expander(plain(title), key=key, on_change="rerun")
    if section.open:
        with section:
            draw(*arguments)


def switch(name: str, choices: list[str], key: str, **options: Any) -> str:
    """A row of choices that explain themselves, of which one is always on."""
    return st.segmented_control(
        name, choices, default=choices[0], required=True, key=key, label_visibility="collapsed", **options
    )


def open_panel(key: str, title: str) -> None:
    """On the next run."""
    st.session_state[f"{key}-wanted"] = title


@contextmanager
def errors_shown() -> Iterator[None]:
    """Show bad input as a message, and carry on after the block."""
    try:
        yield
    except RiskcoreError as error:
        problem(error)


def side_by_side() -> tuple[Container, Container]:
    """Two places for charts. Unlike columns, they stack on a tablet rather than shrink."""
    row = st.container(horizontal=True)
    return row.container(width=_HALF_PAGE), row.container(width=_HALF_PAGE)


def chart(figure: Figure, key: str, **options: Any) -> Any:
    return st.plotly_chart(figure, key=key, config=_PLOTLY, height=figure.layout.height, **options)


def table(
    rows: pd.DataFrame,
    labels: Mapping[str, str],
    name: str,
    digits: int = 3,
    ceilings: Collection[str] = (),
    prose: str = "",
    in_full: Callable[[], pd.DataFrame] | None = None,
    **options: Any,
) -> Any:
    """The columns named in `labels`, under those headings, with a download of the unrounded figures.

    `ceilings` are columns of upper limits, which are shown rounded down. The column `prose` holds what
    people wrote: it wraps, so that it pushes no other out of sight. `in_full` gives a download that
    holds more than fits the page.
    """
    shown = rows[[column for column in labels if column in rows]].reset_index(drop=True)
    presented = {column: _present(shown[column], labels[column], digits) for column in shown}
    for column in ceilings:
        words = [wording.figure(rounding.down(limit, digits), digits) for limit in shown[column]]
        presented[column] = pd.Series(words), st.column_config.Column(labels[column], alignment="right")
    if prose in shown and shown[prose].str.len().max() > _LINE_LETTERS:
        presented[prose] = shown[prose], st.column_config.TextColumn(labels[prose], width=_LINE_PIXELS)
        options["row_height"] = _THREE_LINES
    picked = st.dataframe(
        pd.DataFrame({column: values for column, (values, _) in presented.items()}),
        column_config={column: settings for column, (_, settings) in presented.items()},
        hide_index=True,
        placeholder=wording.MISSING,
        key=f"table-{name}",
        **options,
    )
    download(in_full or shown.rename(columns=labels), name)
    return picked


def download(
    rows: pd.DataFrame | Callable[[], pd.DataFrame], name: str, label: str = "Download table"
) -> None:
    # Excel needs the byte-order mark to read UTF-8.
    offer_file(
        label,
        lambda: to_csv(rows() if callable(rows) else rows).encode("utf-8-sig"),
        f"{name}.csv",
        "text/csv",
        key=f"download-{name}",
    )


def offer_file(
    label: str,
    content: str | bytes | Callable[[], bytes],
    file_name: str,
    media_type: str | None = None,
    **look: Any,
) -> None:
    """A download that does not run the page again."""
    look = {"type": "tertiary", "icon": ":material/download:", **look}
    st.download_button(label, content, file_name, media_type, on_click="ignore", **look)


def _present(values: pd.Series, label: str, digits: int) -> tuple[pd.Series, Any]:
    """A column and its settings. Numbers stay numbers, so that they sort, wherever decimals can show them."""
    config = st.column_config
    if values.name == "tolerability":
        colours = [faded(colour, 0.35) for colour in TOLERABILITY.values()]
        chips = pd.Series([[word] if isinstance(word, str) else [] for word in values], dtype=object)
        return chips, config.MultiselectColumn(label, options=list(TOLERABILITY), color=colours)
    if values.name in SHARES:
        return 100 * values, config.NumberColumn(label, format="%.0f%%")
    if pd.api.types.is_integer_dtype(values):
        return values, config.NumberColumn(label, format="%,d")
    if not pd.api.types.is_float_dtype(values):
        return values, config.Column(label)
    numbers = values.to_numpy(dtype=float, na_value=np.nan)
    sizes = np.abs(numbers[np.isfinite(numbers) & (numbers != 0)])
    if (sizes == sizes.round()).all():
        return values, config.NumberColumn(label, format="%,.0f")
    decimals = max(0, digits - 1 - int(np.floor(np.log10(np.median(sizes[:_ROWS_IN_VIEW])))))
    # A short table needs no sorting, so figures of very different sizes can each keep their own digits.
    mixed = len(numbers) <= _SHORT_TABLE and sizes.max() > 100 * sizes.min()
    if mixed or decimals > _MOST_DECIMALS or sizes.min() < 10.0**-decimals:
        words = pd.Series([wording.figure(number, digits) for number in numbers])
        return words, config.Column(label, alignment="right")
    return values, config.NumberColumn(label, format=f"%,.{decimals}f")
