"""Telling the FAA's identifiers from IATA codes. SAW is Marquette to one, and Istanbul to the other."""

from collections.abc import Collection, Iterable, Mapping

from riskcore.ingest.joining.aerodromes.airports import Airport, by_faa_identifier, look_up
from riskcore.ingest.joining.aerodromes.names import telling_words

_FEWEST_OTHERS = 3


def faa_identifiers(files: Iterable[Collection[str]], names: Mapping[str, str]) -> dict[str, Airport]:
    """The three-character codes that are FAA identifiers and no IATA code, or another airport's.

    `files` are each file's codes, and `names` what is written beside a code; all in upper case.
    """
    files = list(files)
    every = {code for codes in files for code in codes}
    short = {code for code in every if len(code) == 3}
    if not short:
        return {}
    iata, faa = look_up(short), by_faa_identifier(short)
    disputed = {code for code in faa if iata.get(code) != faa[code]}
    found = {}
    for codes in files:
        theirs = disputed.intersection(codes)
        if not theirs:
            continue
        others = [iata[code] for code in short.intersection(codes) - disputed if code in iata]
        american = [airport for airport in others if airport.lid]
        mostly_american = 2 * len(american) >= len(others)
        # MQT beside SAW shows that the file calls Marquette by its IATA code.
        uses_iata = any(airport.lid != airport.iata for airport in american)
        uses_faa = any(code not in iata or faa[code].icao in every for code in theirs)
        domestic = len(american) == len(others) and (uses_faa or len(others) >= _FEWEST_OTHERS)
        for code in theirs:
            airport, rival = faa[code], iata.get(code)
            named = _fit(names.get(code, ""), airport) - _fit(names.get(code, ""), rival)
            if named < 0 or (
                rival and (rival.icao in every or airport.icao in codes or airport.iata in codes)
            ):
                continue
            served = bool(airport.iata) and not uses_iata and (uses_faa or not (rival and rival.lid))
            if named > 0 or (airport.icao in every and mostly_american) or (domestic and served):
                found[code] = airport
    return found


def _fit(name: str, airport: Airport | None) -> int:
    return len(telling_words(name) & telling_words(f"{airport.name} {airport.city}")) if airport else 0
