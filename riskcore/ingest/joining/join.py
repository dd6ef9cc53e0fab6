"""Records, counts and traffic joined into one dataset."""

from dataclasses import replace

import numpy as np
import pandas as pd

from riskcore.birdstrike.counts import COUNTS, NETWORK
from riskcore.dataset.coverage import covers
from riskcore.dataset.dataset import UNKNOWN_AERODROME, Dataset
from riskcore.ingest.joining.adding import added_up, counted_once
from riskcore.ingest.joining.aerodromes.gazetteer import Gazetteer
from riskcore.ingest.joining.classification import classified
from riskcore.ingest.joining.coverage import with_coverage
from riskcore.ingest.joining.dating import part_months, strays
from riskcore.ingest.joining.feeds import feeds
from riskcore.ingest.joining.operators import Operator
from riskcore.ingest.joining.reach import reach
from riskcore.ingest.joining.tallying import reconciled, tallied, with_network_totals
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.raw_tables import RawTables
from riskcore.ingest.values.categoricals import recoded
from riskcore.wording import counted, listing

_MATCHES_NAMED = 12


def join(parts: RawTables, mapping: ImportMapping) -> tuple[Dataset, list[str]]:
    """The dataset as `mapping` sees it, and notes on how it was put together."""
    if parts.coverage.empty:
        parts = with_coverage(parts, mapping)
    if mapping.operator:
        parts = Operator(mapping.operator, parts).view(parts)
    parts = replace(parts, records=_none_for_the_network(parts.records))
    gazetteer = Gazetteer(parts, mapping.aerodrome_names)
    parts = _relabelled(parts, gazetteer)
    occurrences = classified(parts.records, mapping).assign(feed=feeds(parts.records))
    parts, notes = replace(parts, records=occurrences), _name_notes(gazetteer)
    traffic = counted_once(parts.traffic, ["movements"], gazetteer.nowhere)
    movements = added_up(traffic, ["movements"])
    strikes, conflicts = reconciled(
        added_up(counted_once(parts.tallies, COUNTS, gazetteer.nowhere), COUNTS),
        tallied(occurrences),
    )
    coverage = reach(parts, movements, gazetteer.nowhere, NETWORK in map(str.upper, mapping.log_aerodromes))
    counts = movements.join(with_network_totals(strikes, movements, notes), how="outer").sort_index()
    counts[COUNTS] = counts[COUNTS].fillna(0).astype(np.int64)
    counts = counts.reset_index().astype({"month": "str", "aerodrome": "str", "movements": "Int64"})
    return Dataset(
        counts=counts.assign(covered=covers(coverage, counts)),
        occurrences=occurrences,
        aerodromes=gazetteer.details(),
        aliases=gazetteer.aliases(),
        coverage=coverage,
        conflicts=conflicts,
        part_months=part_months(traffic),
        strays=strays(parts, movements),
        nowhere=gazetteer.nowhere,
        name_matches=gazetteer.name_matches,
    ), notes


def _none_for_the_network(records: pd.DataFrame) -> pd.DataFrame:
    """Beside records that name a place, one at `ALL` has an unknown place. It is no total of the others."""
    places = records["aerodrome"]
    if len({name.upper() == NETWORK for name in places.cat.categories}) < 2:
        return records
    return records.assign(
        aerodrome=recoded(places, lambda name: UNKNOWN_AERODROME if name.upper() == NETWORK else name)
    )


def _relabelled(parts: RawTables, gazetteer: Gazetteer) -> RawTables:
    tables = {name: getattr(parts, name) for name in ("traffic", "tallies", "records", "coverage")}
    return replace(
        parts,
        **{
            name: table.assign(aerodrome=recoded(table["aerodrome"], gazetteer.label))
            for name, table in tables.items()
        },
    )


def _name_notes(gazetteer: Gazetteer) -> list[str]:
    notes = []
    if matches := gazetteer.name_matches:
        pairs = listing((f'"{match.name}" is {match.code}' for match in matches), _MATCHES_NAMED)
        notes.append(
            f"Matched by name, for {counted(len(matches), 'aerodrome')}: {pairs}. Correct any that is wrong: "
            "on the Data page, or under [aerodrome_names] in a --mapping file."
        )
    identifiers = {code: found for code, found in gazetteer.faa_identifiers.items() if code.isalpha()}
    if identifiers:
        pairs = listing(f"{code} is {airport.icao}" for code, airport in sorted(identifiers.items()))
        notes.append(f"Read as FAA identifiers, not IATA codes: {pairs}.")
    return notes
