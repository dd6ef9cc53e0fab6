"""The world's airports, from the `airportsdata` package."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

# Codes that one aerodrome has had. Changes of the form "K + old IATA code" need no entry.
RENAMED = (
    ("KPBI", "PBI", "KDJT", "DJT"),  # Palm Beach
    ("SPIM", "SPJC", "LIM"),  # Lima
    ("TSE", "NQZ", "UACC"),  # Astana
    ("KIV", "RMO", "LUKK"),  # Chisinau
    ("FRU", "BSZ", "UAFM", "UCFM"),  # Bishkek
    ("FAJS", "FAOR", "JNB"),  # Johannesburg
    ("MLH", "BSL", "EAP", "LFSB"),  # Basel-Mulhouse
)


@dataclass(frozen=True)
class Airport:
    icao: str
    iata: str
    name: str
    city: str
    country: str
    lat: float
    lon: float
    lid: str
    """The FAA's identifier, where it has one."""

    @property
    def short_name(self) -> str:
        """With the city, since "Valley" and "Eppley Airfield" tell a reader little."""
        name, city = (
            self.name.removesuffix(" Airport").removesuffix(" International"),
            self.city.split("/")[0],
        )
        return name if city[:4].casefold() in name.casefold() else f"{city} {name}"


def look_up(codes: Collection[str]) -> dict[str, Airport]:
    """The airport for each upper-case ICAO or IATA code that has one."""
    wanted, table = pa.array(list(codes), pa.string()), _all_airports()
    rows = table.filter(pc.or_(pc.is_in(table["icao"], wanted), pc.is_in(table["iata"], wanted)))
    airports = [Airport(**row) for row in rows.to_pylist()]
    return {code: airport for airport in airports for code in (airport.icao, airport.iata) if code}


def by_faa_identifier(codes: Collection[str]) -> dict[str, Airport]:
    table = _all_airports()
    rows = table.filter(pc.is_in(table["lid"], pa.array(list(codes), pa.string())))
    return {row["lid"]: Airport(**row) for row in rows.to_pylist()}


def in_country(country: str) -> list[Airport]:
    """Those that have an IATA code."""
    table = _all_airports()
    rows = table.filter(pc.and_(pc.equal(table["country"], country), pc.not_equal(table["iata"], "")))
    return [Airport(**row) for row in rows.to_pylist()]


@cache
def cities() -> frozenset[str]:
    """Those whose airport has an IATA code, in lower case."""
    table = _all_airports()
    return frozenset(map(str.casefold, table.filter(pc.not_equal(table["iata"], ""))["city"].to_pylist()))


@cache
def _all_airports() -> pa.Table:
    """Read with pyarrow, which takes a tenth of the time of the package's own loader."""
    types = dict.fromkeys(("icao", "iata", "name", "city", "country", "lid"), pa.string()) | dict.fromkeys(
        ("lat", "lon"), pa.float64()
    )
    options = pyarrow.csv.ConvertOptions(include_columns=list(types), column_types=types)
    with files("airportsdata").joinpath("airports.csv").open("rb") as stream:
        return pyarrow.csv.read_csv(stream, convert_options=options)
