"""Method: the formulas, the profile, the paper's examples worked live, and where the paper slips."""

import pandas as pd
import streamlit as st

from dashboard.birdstrike import matrix_panel
from dashboard.shared import context as contexts
from dashboard.shared import display, numbers
from dashboard.shared.context import Context
from dashboard.shared.numbers import Kind
from riskcore.birdstrike import assess
from riskcore.birdstrike.counts import SEVERITY_WORDS
from riskcore.birdstrike.profile import PROFILES
from riskcore.ingest.profiles import load_profile
from riskcore.ingest.sheets.input_file import MAX_SETTINGS_BYTES, InputFile
from riskcore.resources import data_path
from riskcore.review import calculation
from riskcore.review.sentences.level import METHOD, in_figures, standing
from riskcore.review.sentences.notices import DISCLAIMER, FINDINGS_METHOD
from riskcore.review.sentences.watchlist import FLAG_METHOD
from riskcore.wording import sentence

ABOUT = {
    "default": "The paper's matrix, with equation 9 as its own pyramid implies.",
    "as-printed": "Equation 9 exactly as the paper prints it.",
    "icao": "As default, but strikes at 10 to 100 are tolerable, and cells carry ICAO Doc 9859's names.",
}
SLIPS = [
    "Its matrix is headed “per 100,000 flights”, yet both examples use movements. By flights their "
    "levels would be 6 and 8. riskcore follows the examples.",
    "Equation 9 gives serious incidents a coefficient of 0.6, where the pyramid gives 1/17, about 0.06, "
    "and it drops the term for strikes. Neither example's level depends on it.",
    "The 2021 example leaves incidents out of its three gravest rates.",
    "For May, it prints the serious-incident index as 4 instead of 3, an accident rate ten times too high, "
    "and a catastrophe rate made with the coefficient for incidents.",
    "The strikes in Table 1 add up to 4,786 rather than 5,586, which makes the "
    "national incident share 0.086, not 0.07.",
]


def formulas(context: Context) -> None:
    profile = context.profile
    display.say(METHOD)
    events = pd.DataFrame(
        {"severity": map(sentence, SEVERITY_WORDS), "formula": calculation.formulas(profile)}
    )
    display.table(
        events,
        {"severity": "Severity", "formula": "Events, from the five counts s, i, si, a and k"},
        "formulas",
    )
    bands = [(profile.row_name(weight), profile.band_words(weight), weight) for weight in range(5, 0, -1)]
    rows = pd.DataFrame(bands, columns=["row", "band", "weight"])
    display.table(rows, {"row": "Row", "band": "Per 100,000 movements", "weight": "Weight"}, "bands")
    display.bullets(
        [
            "A movement is one take-off or one landing. Longer periods add up "
            "their counts; levels are never averaged.",
            calculation.WHY_THE_FLOOR,
            FLAG_METHOD,
            FINDINGS_METHOD,
            "ICAO writes likelihood as the digit and severity as the letter; the paper does the reverse.",
            DISCLAIMER,
        ]
    )


def choice_of_profile(context: Context) -> None:
    held = context.held.settings.profile
    profiles = {**PROFILES, held.name: held}
    with st.form("profile", border=False):
        captions = [ABOUT.get(name, "Your own.") for name in profiles]
        name = st.radio(
            "Profile", list(profiles), list(profiles).index(held.name), display.plain, captions=captions
        )
        own = st.file_uploader("Or your own, as TOML", max_upload_size=MAX_SETTINGS_BYTES // 2**20)
        pressed = st.form_submit_button("Use this profile", type="primary")
    example = data_path("profiles", "example.toml")
    display.offer_file(
        "Download an example profile",
        example.read_bytes(),
        "profile.toml",
    )
    if pressed:
        chosen = load_profile(InputFile(own.name, own.getvalue())) if own else profiles[name]
        context.change_settings(profile=chosen)
        display.done(f'The profile is now "{chosen.name}". Signed-off months keep theirs.')


def examples(context: Context) -> None:
    for case in pd.read_csv(data_path("paper-examples.csv")).to_dict("records"):
        st.subheader(case["case"], anchor=False)
        entries = {}
        for name, least, column in zip(
            ("flights", "strikes", "incidents"), (1, 0, 0), st.columns(3), strict=True
        ):
            with column:
                key = f"{case['case']}-{name}"
                entries[name] = numbers.field(
                    name.capitalize(), case[name], Kind.WHOLE, low=least, high=10**9, key=key
                )
        if any(entry.problem for entry in entries.values()):
            continue
        given = {"month": case["month"], **{name: int(entry.value) for name, entry in entries.items()}}
        (row,) = assess(pd.DataFrame([given]), profile=context.profile).to_dict("records")
        display.say(f"{sentence(standing(row))}. {in_figures(row)} {calculation.way_down(row)}")
        matrix_panel.calculation(row, context.profile, f"example-{case['month']}")


def slips(_: Context) -> None:
    display.bullets(SLIPS)


context = contexts.current()
st.title("Method")
display.answer(f'Levels follow the published method, under the profile "{context.profile.name}".')
panels = {
    "Formulas": formulas,
    "Profile": choice_of_profile,
    "The paper's examples": examples,
    "Where the paper slips": slips,
}
display.panels(panels, "method-panel", context)
