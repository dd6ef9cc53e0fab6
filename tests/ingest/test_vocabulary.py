import shutil
import subprocess
import sys

import pytest

from riskcore.ingest.values import vocabulary
from riskcore.ingest.values.dates import month_of_year
from tests.ingest.files import counts, read
from tests.support import ROOT

ESPERANTO = """
totals = ["entute"]
[dates]
months = ["januaro", "februaro", "marto", "aprilo", "majo", "junio",
    "julio", "augusto", "septembro", "oktobro", "novembro", "decembro"]
[headers]
date = "dato"
aerodrome = "flughaven*"
damage = "difekto"
species = "specio"
[damage]
destroyed = ["detruita"]
none = ["neniu"]
"""
LOG = "Dato,Flughaveno,Specio,Difekto\n3 majo 2021,A,Mevo,detruita\n4 majo 2021,A,Mevo,neniu\nEntute,,,2\n"
READING = """
import pathlib, sys
from riskcore import resources
resources._PACKAGE = pathlib.Path(sys.argv[1])
from riskcore.ingest import read_counts
print(read_counts(sys.argv[2])[["month", "aerodrome", "strikes", "accidents"]].to_numpy().tolist())
"""


def test_a_new_language_is_a_new_file_and_no_code(tmp_path):
    shutil.copytree(ROOT / "data", tmp_path / "data", ignore=shutil.ignore_patterns("demo"))
    (tmp_path / "data" / "vocabulary" / "eo.toml").write_text(ESPERANTO, "utf-8")
    (tmp_path / "a.csv").write_text(LOG, "utf-8")
    command = [sys.executable, "-c", READING, tmp_path, tmp_path / "a.csv"]
    shown = subprocess.run(command, capture_output=True, text=True, cwd=ROOT)
    assert shown.stdout.strip() == "[['2021-05', 'A', 1, 1]]", shown.stderr


@pytest.mark.parametrize(
    "log",
    [
        "Fecha del impacto;Aeródromo;Especie;Daños;Efecto en el vuelo;Fase de vuelo\n"
        "3 de marzo de 2025;A;Paloma;Ninguno;Ninguno;Despegue\n4 mar. 2025;A;Gaviota;Sí;;Aterrizaje\n"
        "miércoles, 5 de marzo de 2025;A;Desconocida;Sin daños;Despegue abortado;Crucero",
        "Data da colisão;Aeroporto;Espécie;Danos;Efeito no voo;Fase do voo\n"
        "3 de março de 2025;A;Pombo;Não;Nenhum;Decolagem\n04/mar/2025;A;Urubu;Leve;;Pouso\n"
        "5 março 2025;A;Não identificada;Nenhum;Pouso de precaução;Cruzeiro",
        "Date de l'événement;Aéroport;Espèce;Dégâts;Effet sur le vol;Phase de vol\n"
        "1er mars 2025;A;Pigeon;Aucun;Néant;Décollage\n4 mars 2025 à 14h30;A;Goéland;Légers;;Approche\n"
        "mercredi 5 mars 2025;A;Inconnue;Non;Demi-tour;Croisière",
        "Ereignisdatum;Flughafen;Vogelart;Schadensgrad;Auswirkung;Flugphase\n"
        "3. März 2025;A;Taube;kein;keine;Start\n4. Mrz 25;A;Möwe;leicht;;Landung\n"
        "Mittwoch, 5. März 2025;A;unbekannt;ohne Schaden;Startabbruch;Reiseflug",
    ],
)
def test_a_log_in_each_language(log):
    records = read(log)[0].records
    assert records[["month", "severity", "stage", "identified", "to_classify"]].to_numpy().tolist() == [
        ["2025-03", "strike", "take-off", True, False],
        ["2025-03", "incident", "landing", True, False],
        ["2025-03", "incident", "other or unknown", False, False],
    ]


@pytest.mark.parametrize(
    "traffic",
    [
        "Mes;Aeropuerto;Operaciones;Pasajeros\nagosto 2025;A;1.200;90000\nTotales;;1.200;90000",
        "Ano;Mês;Aeródromo;Pousos;Decolagens\n2025;Ago;A;600;600",
        "Aéroport;août 2025;sept. 2025\nA;1 200;",
        "Monat;Flugplatz;Flugbewegungen\nAugust 2025;A;1200\nGesamt;;1200",
    ],
)
def test_traffic_in_each_language(traffic):
    assert counts(traffic) == [("2025-08", "A", 1200, 0, 0)]


@pytest.mark.parametrize(
    "names",
    [
        "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
        "janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro",
        "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
        "Januar Februar März April Mai Juni Juli August September Oktober November Dezember",
        "ene fev mär avr mai juin juil ago set out nov dic",
    ],
)
def test_month_names(names):
    assert [month_of_year(name) for name in names.split()] == list(range(1, 13))


def test_every_concept_of_a_language_is_one_that_english_has():
    english, *others = vocabulary.sections("headers")
    assert {concept for language in others for concept in language} <= english.keys()
