"""The project that `mapgen init` writes."""

import json
from importlib import metadata
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlsplit

from mapgen.reading.schema import map_schema
from mapgen.settings import Settings
from mapgen.theme import Theme

WORKFLOW = ".github/workflows/pages.yml"
_TEMPLATES = {
    "maps/riverton.yaml": "starter/map.yaml",
    "mapgen.yaml": "starter/settings.yaml",
    ".gitignore": "starter/gitignore",
    WORKFLOW: "starter/pages.yml",
}


class Starter(NamedTuple):
    """`kept` were there already. `advice` is what the user must still do before publishing, if anything."""

    written: tuple[Path, ...]
    kept: tuple[Path, ...]
    advice: str


def write_starter(folder: Path) -> Starter:
    """Overwrites nothing."""
    theme, source = Theme(Settings()), install_source()
    texts = {name: theme.render(template, source=source) for name, template in _TEMPLATES.items()}
    texts["map.schema.json"] = json.dumps(map_schema(), indent=2, ensure_ascii=False) + "\n"
    written, kept = [], []
    for name, text in texts.items():
        path = folder / name
        if path.suffix == ".yaml" and path.with_suffix(".yml").exists():  # ours would hide it or clash
            kept.append(path.with_suffix(".yml"))
        elif path.parent.name == "maps" and (others := sorted(path.parent.glob("*.[yY][aAmM]*[lL]"))):
            kept.append(others[0])  # the author has a map already, and would publish ours beside it
        elif path.exists() or path.is_symlink():
            kept.append(path)
        else:
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("xb") as file:
                file.write(text.encode())
            written.append(path)
    unset = not source and folder / WORKFLOW in written
    advice = f"To publish on GitHub Pages, set MAPGEN_SOURCE in {folder / WORKFLOW}." if unset else ""
    return Starter(tuple(written), tuple(kept), advice)


def install_source() -> str:
    """What gives pip this same mapgen on another computer, or "" if it came from this one's own files."""
    try:
        origin = json.loads(metadata.distribution("mapgen").read_text("direct_url.json") or "{}")
    except metadata.PackageNotFoundError:
        return ""
    address = urlsplit(origin.get("url", ""))
    # The workflow is made public, and an address with a user or a query may hold a secret.
    if address.scheme != "https" or "@" in address.netloc or address.query:
        return ""
    source: str = address.geturl()
    if repository := origin.get("vcs_info"):
        source = f"{repository['vcs']}+{source}@{repository['commit_id']}"
    return source + (f"#subdirectory={origin['subdirectory']}" if "subdirectory" in origin else "")
