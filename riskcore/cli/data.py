"""The options that every bird-strike command shares, and the data that they point to."""

import functools
import inspect
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from riskcore.cli.output import note, progress_bar
from riskcore.errors import RiskcoreError

if TYPE_CHECKING:
    from riskcore.birdstrike.profile import Profile
    from riskcore.ingest.mapping import ImportMapping
    from riskcore.ingest.reading import Reading
    from riskcore.review.review import Settings
    from riskcore.workspace.holdings import Holdings
    from riskcore.workspace.location import Location

_READING = "Reading files"
_MAPPING_OPTIONS = ("operator", "aerodrome", "date_order", "kind", "encoding", "log_from", "log_to")


def _option(*names: str, about: str, metavar: str | None = None, panel: str | None = None) -> Any:
    return typer.Option(*names, help=about, metavar=metavar, rich_help_panel=panel, show_default=False)


MonthOption = Annotated[
    str | None, _option("--month", about="By default, the last with traffic.", metavar="YYYY-MM")
]
WorkspaceOption = Annotated[
    str | None,
    _option("--workspace", about="Else RISKCORE_WORKSPACE, or your data folder.", metavar="PATH_OR_URL"),
]


@dataclass(frozen=True)
class Files:
    files: Annotated[
        list[Path] | None,
        typer.Argument(
            help="Counts, strike logs, traffic and aerodrome lists, in any order.", show_default=False
        ),
    ] = None
    workspace: WorkspaceOption = None
    profile: Annotated[
        str | None,
        _option("--profile", about="default, as-printed, icao, or a TOML file.", metavar="NAME_OR_FILE"),
    ] = None
    mapping: Annotated[
        Path | None, _option("--mapping", about="A TOML file of columns, words and rules.", panel=_READING)
    ] = None
    operator: Annotated[
        str | None, _option("--operator", about="Keep only this airline, by name or code.", panel=_READING)
    ] = None
    aerodrome: Annotated[
        str | None, _option("--aerodrome", about="The aerodrome of a log that names none.", panel=_READING)
    ] = None
    date_order: Annotated[
        Literal["day-first", "month-first", "year-first"] | None,
        _option("--date-order", about="For dates that could be read two ways.", panel=_READING),
    ] = None
    kind: Annotated[
        Literal["strike log", "occurrence log", "flight list"] | None,
        _option("--kind", about="What a table is, where nothing in it says.", panel=_READING),
    ] = None
    encoding: Annotated[
        str | None,
        _option(
            "--encoding", about="Of text that is not Unicode, such as cp1250.", metavar="NAME", panel=_READING
        ),
    ] = None
    log_from: Annotated[
        str | None,
        _option(
            "--log-from", about="The log is complete from this month.", metavar="YYYY-MM", panel=_READING
        ),
    ] = None
    log_to: Annotated[
        str | None,
        _option("--log-to", about="The log is complete up to this month.", metavar="YYYY-MM", panel=_READING),
    ] = None
    log_at: Annotated[
        list[str] | None,
        _option(
            "--log-at", about="An aerodrome that the log covers, or ALL.", metavar="CODE", panel=_READING
        ),
    ] = None

    @property
    def location(self) -> "Location":
        from riskcore.workspace.location import Location

        return Location.of(self.workspace)

    def import_mapping(self, kept: "ImportMapping | None" = None) -> "ImportMapping":
        """The `kept` mapping, overlaid by the mapping file, then by the options."""
        from riskcore.ingest import load_scenario
        from riskcore.ingest.mapping import ImportMapping

        mapping = kept or ImportMapping()
        if self.mapping:
            mapping = mapping.overlaid(load_scenario(self.mapping, ImportMapping))
        options = {name: getattr(self, name) for name in _MAPPING_OPTIONS}
        options["log_aerodromes"] = self.log_at or None
        return mapping.overlaid(
            ImportMapping(**{name: value or None for name, value in options.items() if value is not None})
        )

    def read(self, kept: "ImportMapping | None" = None, details: bool = True) -> "Reading":
        from riskcore.ingest.opening import open_files

        with (
            open_files(self.files or [], self.import_mapping(kept), details) as opened,
            progress_bar() as show,
        ):
            # Imported here, so that pandas and the models load while the files are parsed.
            from riskcore.ingest.reading import read_opened

            return read_opened(opened, lambda name, share: show(f"Reading {name}", share))

    def chosen_profile(self) -> "Profile | None":
        if self.profile is None:
            return None
        from riskcore.ingest.profiles import load_profile

        return load_profile(self.profile)

    def with_profile(self, settings: "Settings") -> "Settings":
        return settings if self.profile is None else settings.changed(profile=self.chosen_profile())

    def holdings(self, complete: bool = True, details: bool = True) -> "Holdings":
        """The files, or else the workspace, or else the demo. `complete` data has strikes and traffic.

        A command that shows only counts is quicker without the records' `details`, such as heights.
        """
        if (self.log_from or self.log_to) and not self.files:
            raise RiskcoreError(
                "--log-from and --log-to describe files. For a workspace, use `riskcore import --had-none`."
            )
        reading = self.read(details=details) if self.files else None

        from riskcore.dataset.completeness import alarms, all_notes
        from riskcore.review.sentences.notices import INVENTED
        from riskcore.workspace.holdings import from_files, from_workspace_or_demo

        if reading:
            if complete:
                reading.refuse_half_the_story()
            holdings = from_files(reading)
            note(holdings.account.text())
        else:
            holdings = from_workspace_or_demo(self.location, bool(self.workspace), self.import_mapping)
            demo = holdings.dataset.invented
            note(
                "There is no file and no workspace, so this is the demo."
                if demo
                else f"From the workspace {self.location}."
            )
            for doubt in [] if demo else [*alarms(holdings.dataset), *all_notes(holdings.dataset)]:
                note(doubt)
        if holdings.dataset.invented:
            note(INVENTED)
        return replace(holdings, settings=self.with_profile(holdings.settings))


@dataclass(frozen=True)
class Data(Files):
    first: Annotated[str | None, _option("--from", about="The first month to use.", metavar="YYYY-MM")] = None
    last: Annotated[str | None, _option("--to", about="The last month to use.", metavar="YYYY-MM")] = None

    def holdings(self, complete: bool = True, details: bool = True) -> "Holdings":
        return super().holdings(complete, details).between(self.first, self.last)


def spread_options(command: Callable[..., None]) -> Callable[..., None]:
    """Present a command's first parameter, if it is a `Files` or a `Data`, as that class's own fields."""
    first, *own = inspect.signature(command).parameters.values()
    if first.annotation not in (Files, Data):
        return command
    shared = list(inspect.signature(first.annotation).parameters.values())

    @functools.wraps(command)
    def run(**given: Any) -> None:
        command(first.annotation(**{field.name: given.pop(field.name) for field in shared}), **given)

    parameters = [
        parameter.replace(kind=parameter.KEYWORD_ONLY) for parameter in (shared[0], *own, *shared[1:])
    ]
    run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return run
