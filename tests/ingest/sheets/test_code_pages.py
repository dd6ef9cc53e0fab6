"""Names saved in a code page come back as they were typed, or the question shows them so."""

import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from riskcore import RiskcoreError
from riskcore.ingest.sheets.containers import read_sheets
from riskcore.ingest.sheets.encoding import UnsureEncoding
from riskcore.ingest.sheets.input_file import InputFile
from tests.ingest.files import counts, text
from tests.support import shared_file

NAMES = [
    (
        "cp1252",
        "Zürich, Málaga, São Paulo, Tromsø, Nîmes, Liège, A Coruña, Forlì, Växjö, Besançon, Ponta Porã",
    ),
    ("cp1252", "Egilsstaðir, Ísafjörður, Hornafjörður, Þórshöfn, Norðfjörður"),
    ("cp1251", "Борисполь, Львів, Харків, ОДЕСА, Шереметьево, Київ (Жуляни), СОЧИ, Уфа"),
    ("cp1250", "Łódź, Wrocław, Gdańsk, Poznań-Ławica, Okęcie, Świdnik, Rzeszów, ZIELONA GÓRA, Częstochowa"),
    ("cp1250", "Brno-Tuřany, České Budějovice, Plzeň, Košice, Piešťany, Győr, Pécs, Brač, Lošinj"),
    ("cp1250", "Ełk, Kętrzyn, Timişoara, Iaşi, Bacău, Constanţa, Târgu Mureş, Băneasa"),
    ("iso8859-2", "Łódź, Wrocław, Świdnik, Košice, Piešťany"),
    ("cp1257", "Rīga, Liepāja, Šiauliai, Panevėžys, Pärnu, Klaipėda, Jūrmala, Cēsis"),
    ("cp1254", "İzmir, Muğla, Şanlıurfa, Diyarbakır, Eskişehir, Çanakkale, Ağrı, ESENBOĞA"),
    ("cp1253", "Αθήνα, Θεσσαλονίκη, Ηράκλειο, Ρόδος, Κως, ΚΕΡΚΥΡΑ, ΧΑΝΙΑ, ΑΘΗΝΑ"),
    ("cp932", "羽田, 成田, 関西国際空港, 新千歳, セントレア, 福岡, 能登"),
    ("gb18030", "北京首都, 上海浦东, 广州白云, 成都, 深圳宝安, 拉萨"),
    ("cp950", "桃園, 臺北松山, 高雄, 金門, 花蓮"),
    ("cp949", "인천, 김포, 제주, 김해국제공항, 대구"),
    ("koi8-u", "Борисполь, Внуково, Сочи"),
    ("cp866", "Борисполь, Внуково, Сочи"),
    ("cp850", "Zürich, Genève, Düsseldorf"),
    ("mac-roman", "Zürich, Málaga, Düsseldorf"),
]


def saved(names, encoding, delimiter=";"):
    rows = [["month", "aerodrome", "movements"], *(["2025-03", name, "10"] for name in names)]
    return text("\n".join(map(delimiter.join, rows)), encoding=encoding)


def names_in(file, encoding=None):
    return [row[1] for row in read_sheets(file, encoding)[0].grid()[1:]]


@st.composite
def some_names(draw):
    encoding, names = draw(st.sampled_from(NAMES))
    return encoding, draw(st.lists(st.sampled_from(names.split(", ")), min_size=1, unique=True))


@settings(max_examples=120)
@given(some_names())
def test_no_name_is_garbled_and_a_question_offers_the_right_answer(case):
    encoding, names = case
    file = saved(names, encoding)
    try:
        assert names_in(file) == names
    except UnsureEncoding as question:
        right = [page for page in question.spellings if names_in(file, page) == names]
        assert len(right) == 1
        assert set(question.spellings[right[0]]) <= set(names)


@pytest.mark.parametrize(("encoding", "names"), NAMES)
def test_no_name_is_garbled_when_it_is_the_only_one(encoding, names):
    for name in names.split(", "):
        with contextlib.suppress(UnsureEncoding):
            assert names_in(saved([name], encoding)) == [name]


@pytest.mark.parametrize(("encoding", "names"), [case for case in NAMES if case[0].startswith("cp125")])
def test_a_country_s_airports_need_no_question(encoding, names):
    assert names_in(saved(names.split(", "), encoding)) == names.split(", ")


@pytest.mark.parametrize(("encoding", "names"), [NAMES[0], NAMES[2]])
def test_one_ordinary_western_or_cyrillic_name_needs_no_question(encoding, names):
    for name in names.split(", "):
        assert names_in(saved([name], encoding)) == [name]


def test_the_question_spells_the_names_each_way():
    with pytest.raises(RiskcoreError) as raised:
        counts(saved(["Dvořiště"], "cp1250"))
    assert "cp1252 (Western) gives Dvoøištì" in str(raised.value)
    assert "cp1250 (Central European) gives Dvořiště" in str(raised.value)
    assert "\ufffd" not in str(raised.value)
    assert "--encoding" in str(raised.value)


def test_a_doubt_in_a_column_that_is_not_used_is_no_question():
    file = text("month,aerodrome,movements,typed by\n2025-03,LKPR,10,Dvořiště", encoding="cp1250")
    assert counts(file) == [("2025-03", "LKPR", 10, 0, 0)]


def test_a_delimiter_s_byte_within_a_japanese_letter_parts_nothing():
    assert "ポ".encode("cp932").endswith(b"|")
    assert names_in(saved(["ポート", "羽田", "成田"], "cp932", "|"), "shift_jis") == [
        "ポート",
        "羽田",
        "成田",
    ]


@pytest.mark.parametrize(
    ("encoding", "name"), [("cp1255", "אילת"), ("TIS-620", "ภูเก็ต"), ("utf-16-le", "羽田")]
)
def test_any_encoding_can_be_stated(encoding, name):
    assert names_in(saved([name], encoding), encoding) == [name]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_stated_encoding_leaves_a_unicode_file_alone(encoding):
    assert names_in(saved(["Łódź"], encoding), "cp1251") == ["Łódź"]


@pytest.mark.parametrize("name", ["klingon", "base64", "rot13", "idna"])
def test_what_is_no_text_encoding_is_refused(name):
    with pytest.raises(RiskcoreError, match=f'"{name}" is not an encoding'):
        names_in(saved(["A"], "ascii"), name)


@pytest.mark.parametrize("name", ["cenipa-occurrences", "cenipa-occurrence-types", "faa-export-washington"])
def test_the_real_western_files_need_no_question(name):
    (sheet,) = read_sheets(InputFile.of(shared_file("data", f"{name}.csv")))
    assert sheet.form.startswith("Windows-1252")
    assert len(sheet.grid()) > 400
