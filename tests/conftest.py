"""Fixtures that several parts of the suite share, and a process that is set up as mapgen's own are."""

import compileall
import gc
import os
import shutil
from collections import defaultdict
from contextlib import ExitStack
from pathlib import Path

import pytest

import mapgen
from mapgen import pipeline
from mapgen.building.running.process import COLLECT_AFTER, ONE_THREAD
from tests import remembering
from tests.tabs import Tabs

os.environ.update(ONE_THREAD)
gc.set_threshold(COLLECT_AFTER)

# Chromium heeds only the last --disable-features, so the first group repeats what Playwright switches off.
FEATURES_OFF = (
    "AimEnabled AvoidCorsURLLoaderRestartOnRedirect AvoidUnnecessaryBeforeUnloadCheckSync "
    "DestroyProfileOnBrowserClose HttpsFirstBalancedModeAutoEnable HttpsUpgrades LensOverlay MediaRouter "
    "NetworkTimeServiceQuerying OptimizationHints PaintHolding PreconnectToSearch ThirdPartyStoragePartitioning",
    # The pages of the address bar, and a spare process, are half of what it costs to open a window.
    "PreloadTopChromeWebUI SpareRendererForSitePerProcess WebUIOmniboxAimPopup WebUIOmniboxPopup",
)
CHROMIUM_OPTIONS = (
    "--disable-background-networking",
    "--disable-gpu",
    "--disable-features=" + ",".join(" ".join(FEATURES_OFF).split()),
)
SLOW_TO_START = "firefox", "shared_server", "site_folder", "browser"  # fixtures


def pytest_configure(config):
    """Once for the run, before any other process starts."""
    if "PYTEST_XDIST_WORKER" not in os.environ:
        # Where Python is set to write no bytecode, each process that a test starts would compile mapgen again.
        compileall.compile_dir(Path(mapgen.__file__).parent, quiet=2)
        run = ExitStack()
        run.enter_context(remembering.new_memory())
        config.add_cleanup(run.close)


def pytest_collection_modifyitems(items):
    """Files that need a slow start come first. An idle process takes tests from the end of another's list, so it
    seldom has to start a browser or a server of its own, and the run ends with short tests."""
    needs = defaultdict(set)
    for item in items:
        needs[item.path].update(item.fixturenames)
    items.sort(key=lambda item: [name not in needs[item.path] for name in SLOW_TO_START])
    gc.freeze()  # what has been collected lives as long as the run


@pytest.fixture
def remembered_layouts(monkeypatch):
    """Commands that run in this process take a layout from an earlier test, if it had the very same input."""
    monkeypatch.setattr(pipeline, "lay_out", remembering.lay_out)
    monkeypatch.setattr(pipeline, "explore", remembering.explore)


@pytest.fixture(scope="session")
def browser():
    """Headless Chromium: the system's, or else the one that `playwright install chromium` fetched.

    The headless shell comes first: with no windows to draw, it needs about 40% less time for a page.
    """
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        executable = (
            shutil.which("chromium-headless-shell")
            or shutil.which("chromium")
            or shutil.which("chromium-browser")
            or shutil.which(playwright.chromium.executable_path)
        )
        if executable is None:
            reason = "Chromium is absent: put `chromium` on the PATH, or run `playwright install chromium`"
            if os.environ.get("CI"):
                pytest.fail(reason)
            pytest.skip(reason)
        chromium = playwright.chromium.launch(executable_path=executable, args=CHROMIUM_OPTIONS)
        yield chromium
        chromium.close()


@pytest.fixture(scope="session")
def tabs(browser):
    return Tabs(browser)
