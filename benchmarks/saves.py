"""`mapgen serve`: the time from a save to the changed page in Chromium, and what many saves leave behind."""

import json
import random
import re
import shutil
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from statistics import median
from typing import NamedTuple
from urllib.request import ProxyHandler, build_opener

import psutil
from playwright.sync_api import Page, sync_playwright

from benchmarks import networks
from benchmarks.edits import Editor
from benchmarks.measuring import MAPGEN, WrongResult, empty_project, environment, require, resident_megabytes
from mapgen.keeping.file import kept_path
from mapgen.reading import read_map
from mapgen.shape import Place

SIZES = (100, 270, 400)  # stations
SIZE_TOLERANCE = 0.2  # of the size, within which one of the given maps stands in for a generated one
TRIES = 7
QUICK_TRIES = 2
PAUSE_SECONDS = 1.0  # between timed saves, as an author would leave
PATIENCE_SECONDS = 120
POLL_SECONDS = 0.01
SOAK_STATIONS = 30
SOAK_SAVES = 200
QUICK_SOAK_SAVES = 20
SOAK_READINGS = 4
PAGE_POLL_SECONDS = 0.05
MAP = "maps/city.yaml"
# A timer that is set during a frame runs once that frame has been painted.
NOTE_PAINTING = """
const note = () => requestAnimationFrame(() => setTimeout(() => (window.paintedAt = Date.now())));
addEventListener("load", note);
document.addEventListener("mapgen:replace", note);
"""


class Save(NamedTuple):
    """A file of the project, its new content, and a text that the page then has."""

    path: str
    data: bytes
    sign: str


def latency(maps: list[Path], quick: bool) -> None:
    """From writing the file until the page has been painted with the change on it."""
    sizes = {source: len(read_map(source).network.stations) for source in maps}
    for size in SIZES[:1] if quick else SIZES:
        source = min(sizes, key=lambda source: abs(sizes[source] - size))
        is_near = abs(sizes[source] - size) <= SIZE_TOLERANCE * size
        document = networks.load(source) if is_near else networks.generated_city(size)
        print(f"{source.stem}, {sizes[source]} stations" if is_near else f"generated, {size} stations")
        with _serving(document, source) as (folder, url, _), _browser_page() as page:
            page.add_init_script(NOTE_PAINTING)
            page.goto(f"{url}city/")
            tries = range(QUICK_TRIES if quick else TRIES)
            _report("colour, not kept", page, folder, [_recoloured(document, -1 - index) for index in tries])
            _mapgen(folder, "keep", MAP)
            last = {"turned hop": partial(_turned, _places(folder)), "template": _retemplated}
            colour = None
            for kind, edit in (EDITS | last).items():
                seconds = _report(kind, page, folder, [edit(document, index) for index in tries], colour)
                colour = colour or seconds
                _mapgen(folder, "build", "--no-cache", "-o", "built")
                _await_text(f"{url}city/map.svg", (folder / "built/city/map.svg").read_text(encoding="utf-8"))


def soak(quick: bool) -> None:
    """Every save is a new colour, and every other one a new route too. Each is awaited."""
    saves = QUICK_SOAK_SAVES if quick else SOAK_SAVES
    document = networks.generated_city(SOAK_STATIONS)
    with _serving(document) as (folder, url, server):
        for index in range(1, saves + 1):
            edited = networks.with_new_stop(document, f"New Stop {index // 2}", random.Random(index // 2))
            networks.save(networks.with_colour(edited, _colour(index)), folder / "maps" / "city.yaml")
            _await_text(f"{url}city/map.svg", _colour(index))
            if index % (saves // SOAK_READINGS) == 0:
                time.sleep(PAUSE_SECONDS)
                processes = [server, *server.children(recursive=True)]
                threads = sum(process.num_threads() for process in processes)
                memory = resident_megabytes(server)
                print(
                    f"after {index:3} saves: {memory:.0f} MB, {threads} threads, {len(processes)} processes"
                )


def _recoloured(document: networks.Document, index: int) -> Save:
    return Save(MAP, networks.as_yaml(networks.with_colour(document, _colour(index))), _colour(index))


def _with_stop(document: networks.Document, index: int) -> Save:
    name = f"Newstop{index}"
    return Save(MAP, networks.as_yaml(networks.with_new_stop(document, name, random.Random(index))), name)


def _renamed(document: networks.Document, index: int) -> Save:
    stations, name = document.get("stations", {}), f"University Hospital{index}"
    key = random.Random(index).choice(_stops(document)[1])
    renamed = stations | {key: (stations.get(key) or {}) | {"name": name}}
    return Save(MAP, networks.as_yaml(document | {"stations": renamed}), name)


def _branched(document: networks.Document, index: int) -> Save:
    (key, stops), name = _stops(document), f"Quarry{index}"
    line = document["lines"][key]
    branches = [*line.get("branches", ()), [random.Random(index).choice(stops), "Side Street", name]]
    lines = document["lines"] | {key: line | {"branches": branches}}
    return Save(MAP, networks.as_yaml(document | {"lines": lines}), name)


def _turned(places: dict[str, Place], document: networks.Document, index: int) -> Save:
    """A turn adds no word to the page, so a colour changes too."""
    editor = Editor(document, places, random.Random(index))
    editor.turn_hop()
    return _recoloured(editor.document, TRIES + index)


def _places(folder: Path) -> dict[str, Place]:
    kept = json.loads(kept_path(folder / MAP).read_text(encoding="utf-8"))
    return {key: Place(*place) for key, place in kept["stations"].items()}


def _retemplated(document: networks.Document, index: int) -> Save:
    sign = f"edit-{index}"
    return Save("theme/map.html", f'{{% include "default/map.html" %}}{sign}'.encode(), sign)


EDITS: dict[str, Callable[[networks.Document, int], Save]] = {
    "colour": _recoloured,
    "stop": _with_stop,
    "name": _renamed,
    "branch": _branched,
}


def _stops(document: networks.Document) -> tuple[str, list[str]]:
    """The key of the first line, and the stops of its route."""
    key, line = next(iter(document["lines"].items()))
    return key, [stop for stop in line["route"] if isinstance(stop, str)]


def _colour(index: int) -> str:
    return f"#c1{index % 0x10000:04x}"


def _report(kind: str, page: Page, folder: Path, saves: list[Save], colour: float | None = None) -> float:
    times = [_timed_save(page, folder, save) for save in saves]
    ratio = f", {median(times) / colour:.1f} times a colour's" if colour else ""
    print(f"  {kind:<17} median {median(times):.2f} s{ratio}, slowest {max(times):.2f} s", flush=True)
    return median(times)


def _timed_save(page: Page, folder: Path, save: Save) -> float:
    """The page notes the time itself, so that asking it costs the figure nothing."""
    page.wait_for_timeout(1000 * PAUSE_SECONDS)
    start = time.time()
    (folder / save.path).write_bytes(save.data)
    painted = page.wait_for_function(
        "start => window.paintedAt > start && window.paintedAt",
        arg=1000 * start,
        polling=1000 * PAGE_POLL_SECONDS,
        timeout=1000 * PATIENCE_SECONDS,
    )
    seconds: float = painted.json_value() / 1000 - start
    require(save.sign in page.content(), f"the page changed without `{save.sign}`")
    return seconds


def _mapgen(folder: Path, *arguments: str) -> None:
    run = subprocess.run([*MAPGEN, *arguments], cwd=folder, env=environment(), capture_output=True, text=True)
    require(run.returncode == 0, run.stderr)


def _await_text(url: str, text: str) -> None:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while time.monotonic() < deadline:
        with suppress(OSError), build_opener(ProxyHandler({})).open(url) as response:
            if text.encode() in response.read():
                return
        time.sleep(POLL_SECONDS)
    raise WrongResult(f"`{text}` never reached {url}")


@contextmanager
def _serving(
    document: networks.Document, source: Path | None = None
) -> Iterator[tuple[Path, str, psutil.Process]]:
    with empty_project() as folder:
        networks.save(document, folder / "maps" / "city.yaml")
        if source:
            networks.copy_images(source, folder / "maps")
        (folder / "theme").mkdir()
        networks.save({"theme": "theme"}, folder / "mapgen.yaml")
        log = folder / "serve.log"
        with log.open("wb") as output:
            command = [*MAPGEN, "serve", "--port", "0"]
            server = subprocess.Popen(command, cwd=folder, env=environment(), stdout=output, stderr=output)
        try:
            while not (ready := re.search(rb"Serving at (\S+)", log.read_bytes())):
                require(server.poll() is None, f"the server ended:\n{log.read_text(errors='replace')}")
                time.sleep(POLL_SECONDS)
            require((folder / "site").is_dir(), f"the map did not build:\n{log.read_text(errors='replace')}")
            yield folder, ready[1].decode(), psutil.Process(server.pid)
        finally:
            server.terminate()
            server.wait()


@contextmanager
def _browser_page() -> Iterator[Page]:
    with sync_playwright() as playwright:
        executable = shutil.which("chromium") or shutil.which("chromium-browser")
        browser = playwright.chromium.launch(
            executable_path=executable, args=["--disable-background-networking"]
        )
        yield browser.new_page()
        browser.close()
