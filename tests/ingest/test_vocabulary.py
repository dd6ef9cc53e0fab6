import shutil
import subprocess
import sys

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
