"""A site of three maps, served from a sub-path, and pages of it that may log no error."""

import threading
from contextlib import ExitStack
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest

from mapgen.pages.pages import map_files, site_files, summarise
from mapgen.reading import read_map
from mapgen.settings import Settings
from mapgen.theme import Theme
from mapgen.type.font import load_font
from tests.remembering import lay_out

STEMS = ("town", "names", "dressed")
SCREENS = {
    "desktop": {"viewport": {"width": 1280, "height": 800}},
    "phone": {"viewport": {"width": 375, "height": 700}, "has_touch": True, "is_mobile": True},
}


@pytest.fixture(scope="session")
def laid_out():
    """The network and layout of each map, by stem."""
    networks = {stem: read_map(Path(__file__).with_name(f"{stem}.yaml")).network for stem in STEMS}
    return {stem: (network, lay_out(network, load_font())) for stem, network in networks.items()}


@pytest.fixture(scope="session")
def render_site(laid_out):
    def render(stems=("town",), **options):
        settings = Settings(**options)
        theme = Theme(settings)
        files = site_files([summarise(stem, laid_out[stem][0]) for stem in stems], theme, settings)
        for stem in stems:
            files |= map_files(stem, *laid_out[stem], load_font(), theme, settings)
        return files

    return render


@pytest.fixture(scope="session")
def site_folder(render_site, tmp_path_factory):
    folder = tmp_path_factory.mktemp("host") / "deep" / "er"
    for name, content in render_site(STEMS, downloads=("svg",)).items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    return folder


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture(scope="session")
def site_url(site_folder):
    with ThreadingHTTPServer(
        ("127.0.0.1", 0), partial(QuietHandler, directory=site_folder.parents[1])
    ) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/deep/er/"
        server.shutdown()


@pytest.fixture
def visit(tabs, site_url):
    """Opens a page. The test fails if it logs an error, opens a dialog or asks for anything off the site."""
    faults = []

    def open_page(path, screen="desktop", base=site_url, **options):
        listeners = {
            "console": lambda message: message.type == "error" and faults.append(message.text),
            "pageerror": lambda error: faults.append(error),
            "dialog": lambda dialog: (faults.append(dialog.message), dialog.dismiss()),
            "request": lambda it: it.url.startswith((base, "data:")) or faults.append(it.url),
        }
        options = SCREENS[screen] | {"reduced_motion": "reduce"} | options
        page = opened.enter_context(tabs.borrowed(listeners, **options))
        page.goto(base + path)
        return page

    with ExitStack() as opened:
        yield open_page
    assert not faults


@pytest.fixture(params=SCREENS)
def screen(request):
    return request.param
