"""Expected groups are those of the table in docs/wildlife.md; the examples are model-labelled."""

import tomllib

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from riskcore.ingest.values.species import group_of, names_a_species
from riskcore.resources import data_path
from riskcore.species_groups import GROUPS, checked_group
from tests.support import real

NAMES = {
    "waterfowl": "Canada goose; GEESE; Кряква; серый гусь; Качка; Ánade real; Marreca; Oie cendrée; Graugans",
    "gulls": "Herring Gulls; Unknown gull; Сизая чайка; Мартин; Gaviota; Goéland; Flussseeschwalbe; Larus",
    "waders": "Killdeer; Чибис; Quero-quero; Vanneau huppé; Kiebitz; Vanellus chilensis",
    "vultures": "Turkey vulture; Vulture, turkey; Urubu-de-cabeça-preta; Buitre leonado; Gänsegeier",
    "hawks": "Swallow-tailed kite; Sparrow hawk; Águila ratonera; Mäusebussard; Buteo lagopus; Перепелятник",
    "herons": "Cattle egret; Garça-branca; Лелека",
    "swallows": "Purple martin; Rauchschwalbe; Mauersegler; Ласточка; Hirondelle; Hirundo rustica",
    "bats": "Flying fox; летучая мышь; Chauve-souris",
    "perching": "Fox sparrow; Horned lark; Eurasian blackbird",
    "starlings": "Cow bird; Brown-headed cowbird",
    "mammals": "Deer mouse; Coyote",
    "other birds": "Common nighthawk; Martin-pêcheur",
    "unknown": "; Unknown bird or bat; N/A; N; Ave no identificada; Unbekannt; не определен; Dragon",
    "unknown, small": "Unknown bird - small; мелкая птица; Petit oiseau",
}


@pytest.mark.parametrize("group", NAMES)
def test_names_are_grouped_by_whole_words_in_each_language(group):
    names = NAMES[group].split("; ")
    assert {name: group_of(name) for name in names} == dict.fromkeys(names, checked_group(group))


def test_the_users_word_beats_the_name_which_beats_the_code_which_beats_the_size():
    assert group_of("Mallard", "NE1", own={"MALLARD": "crows"}) == "crows"
    assert group_of("Mallard", "NE1", own={"ne1": "owls"}) == "owls"
    assert group_of("Mallard", "NE1", "Small") == "waterfowl"
    assert group_of("Dragon", "NE1", "Small") == group_of("NE1") == "gulls and terns"
    assert group_of("Unknown bird", "UNKB", "Large") == "unknown, large"
    assert group_of("", "MALL") == "unknown"  # a bird-ringers' code, not the FAA's M
    assert (names_a_species("Mallard"), names_a_species("Large")) == (True, False)


def test_every_real_name_agrees_with_its_faa_code():
    pairs = pd.read_csv(real("strikes"))[["species", "species_id"]].drop_duplicates().to_numpy()
    assert [name for name, code in pairs if group_of(name) != group_of("", code)] == []


def test_the_vocabularies_name_only_real_groups():
    for path in data_path("species").iterdir():
        listed = tomllib.loads(path.read_text(encoding="utf-8"))
        assert {*listed["groups"], *listed.get("sizes", {})} <= set(GROUPS), path.name


@given(st.text(), st.text(max_size=6))
def test_any_text_has_a_group(name, code):
    assert group_of(name, code) in GROUPS
