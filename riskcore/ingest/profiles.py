"""A profile by its name, or from the user's TOML file."""

from pathlib import Path

from riskcore.birdstrike.profile import PROFILES, Profile, as_profile
from riskcore.ingest.scenarios import load_scenario
from riskcore.ingest.sheets.input_file import InputFile


def load_profile(given: str | InputFile) -> Profile:
    """A file that gives no name is called after itself. None may pass for a shipped profile."""
    if isinstance(given, str) and (given in PROFILES or not (Path(given).suffix or Path(given).exists())):
        return as_profile(given)
    source = InputFile.of(given)
    profile = load_scenario(source, Profile)
    if "name" not in profile.model_fields_set:
        profile = profile.changed(name=Path(source.name).stem)
    return (
        profile
        if PROFILES.get(profile.name, profile) == profile
        else profile.changed(name=f"{profile.name} (edited)")
    )
