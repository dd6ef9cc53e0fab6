"""How every page shows its answer, its charts, its tables and its errors."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, NoReturn, TypeAlias

import pandas as pd
import streamlit as st

from dashboard.shared import tabulating
from dashboard.shared.charts import Figure
from dashboard.shared.tabulating import Column
from riskcore.errors import RiskcoreError
from riskcore.export import to_csv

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
_HALF_PAGE = 480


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
    in_view: Sequence[str] = (),
    in_full: Callable[[], pd.DataFrame] | None = None,
) -> None:
    """The columns named in `labels`, under those headings, with a download of the unrounded figures.

    `ceilings` are columns of upper limits, which are shown rounded down. The column `prose` holds what
    people wrote: it wraps, so that it pushes no other out of sight. Where not all fit, the page shows
    those `in_view`; or `in_full` gives a fuller download.
    """
    shown = rows[[column for column in labels if column in rows]].reset_index(drop=True)
    columns = [
        (Column.of_ceilings if column in ceilings else Column.of)(shown[column], labels[column], digits)
        for column in in_view or shown
        if column in shown
    ]
    tabulating.show(columns, f"table-{name}", prose)
    download(in_full or shown.rename(columns=labels), name)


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
