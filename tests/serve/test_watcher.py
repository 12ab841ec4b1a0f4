import time
from contextlib import closing
from unittest.mock import Mock

import pytest
from watchdog.events import DirCreatedEvent, FileDeletedEvent

from mapgen.building.site_folder import write_site
from mapgen.serve import watcher as watcher_module
from mapgen.serve.watcher import Interest, Watcher
from tests.projects import write
from tests.serve.running import PATIENCE_SECONDS

QUIET_SECONDS = 0.3  # longer than a round of polling


@pytest.mark.parametrize("poll", [False, True])
def test_reading_scratch_files_and_our_own_output_trigger_nothing(tmp_path, poll):
    write(tmp_path / "town.yaml", "old")
    with closing(Watcher(poll)) as watcher:
        watcher.follow(Interest(map_folders=frozenset([tmp_path]), output=tmp_path / "site"))
        (tmp_path / "town.yaml").read_bytes()
        write_site(tmp_path / "site", {"town/index.html": b"", "static/data.yaml": b""})
        for name in (".mapgen-cache/entry", ".town.yaml.swp", ".#town.yaml", "town.yaml~", "notes.txt"):
            write(tmp_path / name, "")
        time.sleep(QUIET_SECONDS)
        assert not watcher.changed.is_set()
        write(tmp_path / "town.yaml", "newer")
        assert watcher.changed.wait(PATIENCE_SECONDS)


def test_polls_when_the_system_has_no_watch_to_give(tmp_path, monkeypatch):
    def refuse():
        raise OSError("inotify instance limit reached")

    monkeypatch.setattr(watcher_module, "Observer", refuse)
    with closing(Watcher(poll=False)) as watcher:
        watcher.follow(Interest(files=frozenset([tmp_path / "town.yaml"])))
        write(tmp_path / "town.yaml", "")
        assert watcher.changed.wait(PATIENCE_SECONDS)


def test_a_folder_that_comes_unheard_is_watched_from_the_next_build(tmp_path, monkeypatch):
    monkeypatch.setattr(watcher_module, "Observer", Mock)
    interest = Interest(map_folders=frozenset([tmp_path / "maps"]))
    with closing(Watcher(poll=False)) as watcher:
        watcher.follow(interest)
        (tmp_path / "maps").mkdir()
        assert watcher.follow(interest) and not watcher.follow(interest)


def test_a_folder_that_goes_is_noticed_though_windows_calls_it_a_file(tmp_path, monkeypatch):
    monkeypatch.setattr(watcher_module, "Observer", Mock)
    maps = tmp_path / "maps"
    write(maps / "europe" / "v1.0" / "town.yaml", "")
    interest = Interest(map_folders=frozenset([maps]))
    with closing(Watcher(poll=False)) as watcher:

        def hears(event, path):
            watcher.changed.clear()
            watcher.dispatch(event(str(path)))
            return watcher.changed.is_set()

        watcher.follow(interest)
        write(maps / "asia" / "east" / "city.yaml", "")
        assert hears(DirCreatedEvent, maps / "asia")
        assert all(hears(FileDeletedEvent, maps / name) for name in ("europe/v1.0", "europe", "asia/east"))
        assert not any(hears(FileDeletedEvent, maps / name) for name in ("notes.txt", "4913"))
        assert not watcher.follow(interest)
        assert hears(FileDeletedEvent, maps)
        assert watcher.follow(interest)
