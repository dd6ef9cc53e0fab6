"""Expected codes are read from the CICTT definitions by hand."""

import tomllib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from riskcore.ingest.values.categories import categories_of, is_known
from riskcore.occurrences.categories import CICTT, SEPARATOR
from riskcore.resources import data_path


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        *((text, ["BIRD"]) for text in ("BIRD", "bird", "Birdstrike", "Vogelschlag", "COLISÃO COM AVE")),
        *(
            (text, ["BIRD"])
            for text in ("Bird strike - no damage", "Suspected birdstrike", "BIRD: Birdstrike")
        ),
        ("Environment > Wildlife > Animal strike", ["WILD"]),
        ("Lightning strike", ["WSTRW"]),
        ("Tail strike", ["ARC"]),
        ("[RAMP]", ["RAMP"]),
        ("ATM/CNS", ["ATM"]),
        ("scf np", ["SCF-NP"]),
        ("Turbulence encounter (TURB)", ["TURB"]),
        ("RI: Runway incursion - vehicle, aircraft or person", ["RI"]),
        ("RE: Runway excursion, ARC: Abnormal runway contact", ["RE", "ARC"]),
        *(
            (text, ["BIRD", "SCF-PP"])
            for text in ("BIRD;SCF-PP", "BIRD, SCF-PP", "BIRD/SCF-PP", "BIRD SCF-PP")
        ),
        ("Bird strike | Birdstrike", ["BIRD"]),
        ("Bird strike, Unstable approach", ["BIRD", "Unstable approach"]),
        *((text, []) for text in ("", "***", "N/A", "Uncategorised", "-")),
    ],
)
def test_codes_and_words_become_cictt_categories(text, expected):
    assert list(categories_of(text)) == expected


@pytest.mark.parametrize(
    "own",
    ["Unstable approach", "Laser", "Fuel/oil leak", "Damage, ground", "Bird sighting", "Near bird strike"],
)
def test_an_airlines_own_category_stays_as_typed(own):
    assert categories_of(own) == (own,)
    assert not is_known(own)


def test_the_users_words_win():
    own = {"Tail strike": "Tail strike", "GD": "ramp", "Test": "", "FOD bird": "BIRD; ADRM"}
    assert categories_of("tail strike; gd; test", own) == ("Tail strike", "RAMP")
    assert categories_of("FOD bird", own) == ("BIRD", "ADRM")


def test_every_shipped_word_gives_its_own_category():
    assert len(CICTT) == 36
    for path in data_path("categories").iterdir():
        language = tomllib.loads(path.read_text(encoding="utf-8"))
        for code, phrases in (*language["anywhere"].items(), *language["whole"].items()):
            assert {categories_of(said) for said in phrases} == {(code,)}, path.name


@given(st.text("BIRDE ,;/|-:Laser", max_size=20))
def test_categories_read_back_as_themselves(text):
    found = categories_of(text)
    assert categories_of(SEPARATOR.join(found)) == found
