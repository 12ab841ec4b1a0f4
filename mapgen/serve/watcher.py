"""Noticing that a source has changed, however an editor saves it."""

import os
import threading
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from watchdog import events
from watchdog.events import FileSystemEvent, FileSystemEventHandler
from watchdog.observers import Observer
from watchdog.observers.api import BaseObserver
from watchdog.observers.polling import PollingObserverVFS

from mapgen.building.project import MAP_SUFFIXES, is_scratch
from mapgen.keeping.file import SUFFIX as KEPT_SUFFIX

POLL_SECONDS = 0.2
# Without a filter, each file that a build reads would wake the watcher twice.
WRITING_EVENTS: list[type[FileSystemEvent]] = [
    *(events.FileCreatedEvent, events.FileDeletedEvent, events.FileMovedEvent),
    *(events.DirCreatedEvent, events.DirDeletedEvent, events.DirMovedEvent),
    *(events.FileModifiedEvent, events.FileClosedEvent),
]
MOVING_EVENTS = ("created", "deleted", "moved")


@dataclass(frozen=True)
class Interest:
    """What a build reads, as absolute paths that need not exist."""

    files: frozenset[Path] = frozenset()
    map_folders: frozenset[Path] = frozenset()
    theme_folders: frozenset[Path] = frozenset()
    output: Path | None = None

    def covers(self, path: Path, is_folder: bool) -> bool:
        """Whether a change at this path can change the site."""
        if self.leads_to(path):
            return True
        if self.output and path.is_relative_to(self.output):
            return False
        may_be_map = is_folder or path.suffix.lower() in MAP_SUFFIXES or path.name.endswith(KEPT_SUFFIX)
        return any(
            path.is_relative_to(folder) and not any(map(is_scratch, path.relative_to(folder).parts))
            for folder in self.theme_folders | (self.map_folders if may_be_map else frozenset())
        )

    def leads_to(self, path: Path) -> bool:
        """Whether this is one of the paths, or a folder above one."""
        return any(each.is_relative_to(path) for each in self.files | self.map_folders | self.theme_folders)

    def watches(self) -> dict[Path, bool]:
        """The folders to watch, and whether with those below.

        Each path is watched from the nearest folder above it, so that it can be replaced, or come later.
        """
        trees = {folder for folder in self.map_folders | self.theme_folders if folder.is_dir()}
        above = {
            next((folder for folder in path.parents if folder.is_dir()), path)
            for path in self.files | self.map_folders | self.theme_folders
        }
        return {
            folder: folder in trees
            for folder in sorted(trees | above)
            if trees.isdisjoint(folder.parents) or any(map(is_scratch, folder.parts))
        }


class Watcher(FileSystemEventHandler):
    """Sets `changed` when something of interest has changed. Whoever waits for that clears it."""

    def __init__(self, poll: bool) -> None:
        self.changed = threading.Event()
        self._poll = poll
        self._interest = Interest()
        self._watches: dict[Path, bool] = {}
        self._observer: BaseObserver | None = None
        self._folders_moved = False
        self._folders: set[Path] = set()  # Windows cannot say whether what has gone was a file or a folder

    def follow(self, interest: Interest) -> bool:
        """Returns whether it had to start afresh, so that a change before now may have gone unseen."""
        watches = interest.watches()  # which a folder changes, unheard, if it comes while they are being set
        if (interest, watches) == (self._interest, self._watches) and not self._folders_moved:
            return False
        self._interest, self._watches, self._folders_moved = interest, watches, False
        self.close()
        try:
            self._observe()
        except OSError:  # the system has run out of watches, or a folder has just gone
            self.close()
            self._poll = True
            self._observe()
        return True

    def close(self) -> None:
        """Stop watching."""
        if self._observer:
            self._observer.stop()
            self._observer.join()
            self._observer = None

    def on_any_event(self, event: FileSystemEvent) -> None:
        paths = [Path(os.fsdecode(path)) for path in (event.src_path, event.dest_path) if path]
        is_folder = event.is_directory or (event.event_type == "deleted" and paths[0] in self._folders)
        if is_folder and event.event_type in MOVING_EVENTS:
            # A watch stays with the folder that it began on, not with its name.
            self._folders_moved |= any(map(self._interest.leads_to, paths))
            self._note_folders(paths[-1])
        if any(self._interest.covers(path, is_folder) for path in paths):
            self.changed.set()

    def _note_folders(self, top: Path) -> None:
        """Remembers this folder, and those of interest below it."""
        if self._interest.covers(top, is_folder=True):
            for folder, inner, _ in os.walk(top):
                self._folders.add(Path(folder))
                inner[:] = [
                    name for name in inner if self._interest.covers(Path(folder, name), is_folder=True)
                ]

    def _observe(self) -> None:
        observer = (
            PollingObserverVFS(os.stat, self._list, polling_interval=POLL_SECONDS)
            if self._poll
            else Observer()
        )
        self._folders = set()
        observer.start()
        self._observer = observer
        for folder, recursive in self._watches.items():
            if os.access(folder, os.R_OK):
                observer.schedule(self, str(folder), recursive=recursive, event_filter=WRITING_EVENTS)
                self._note_folders(folder)

    def _list(self, folder: str | None) -> Iterator[os.DirEntry[str]]:
        """Polling looks only at what matters, and so not into a repository or the site."""
        with os.scandir(folder) as entries:
            yield from (entry for entry in entries if self._interest.covers(Path(entry), entry.is_dir()))
