import pytest

from mapgen.building.running.workers import run_once
from mapgen.building.source import read_source
from tests.projects import TOWN, write
from tests.serve.editing import PATIENCE, WHEEL, Author
from tests.serve.running import Running, eventually


@pytest.fixture(scope="session")
def shared_server(tmp_path_factory):
    """Starting is slow, so tests take turns with one."""
    folder = tmp_path_factory.mktemp("project")
    write(folder / "maps/town.yaml", TOWN)
    with Running(folder) as server:
        yield server


@pytest.fixture
def server(shared_server):
    """Serving `maps/town.yaml` with no mistake in it."""
    write(shared_server.town, TOWN)
    shared_server.shows("/town/", read_source(shared_server.town, fresh=False).revision)
    eventually(lambda: "error:" not in shared_server.text("/"))
    return shared_server


@pytest.fixture
def newcomer(tabs, shared_server):
    """An author who has yet to `start_from` a map. Nothing is kept."""
    errors = []
    listeners = {"pageerror": lambda error: errors.append(error)}
    with tabs.borrowed(listeners, viewport={"width": 1400, "height": 900}) as page:
        page.set_default_timeout(PATIENCE["timeout"])
        author = Author(page, shared_server)
        yield author
    author.kept.unlink(missing_ok=True)
    assert errors == []


@pytest.fixture
def author(newcomer):
    """With `WHEEL` open for editing."""
    newcomer.start_from(WHEEL)
    return newcomer


class OwnProcess:
    """Stands for `Workers`."""

    def run(self, jobs, progress):
        return run_once(jobs, progress, processes=1)

    def close(self):
        pass


@pytest.fixture
def no_workers(monkeypatch, remembered_layouts):
    """A desk lays out in this process. The server's has its workers."""
    monkeypatch.setattr("mapgen.serve.desk.Workers", lambda *limit, **ready: OwnProcess())
