"""A new tab costs Chromium more than most tests do, so tests take turns with a few."""

from collections import defaultdict
from contextlib import contextmanager

# A page may store its state as it goes, and this is heard after that.
FORGET = "() => addEventListener('pagehide', () => { sessionStorage.clear(); localStorage.clear(); })"


class Tabs:
    def __init__(self, browser):
        self._browser, self._idle = browser, defaultdict(list)

    @contextmanager
    def borrowed(self, listeners, is_spoilt=False, **options):
        """A blank tab, alone in a context with these options, and with `listeners` for its events meanwhile.

        Say that it `is_spoilt` if the test does what cannot be undone, as installing a clock is. Let go of any key.
        """
        idle = self._idle[repr(sorted(options.items()))]
        page = idle.pop() if idle else self._browser.new_context(**options).new_page()
        size = page.viewport_size
        for event, listener in listeners.items():
            page.on(event, listener)
        yield page
        if is_spoilt or not options.get("java_script_enabled", True):
            page.context.close()
            return
        page.evaluate(FORGET)
        page.goto("about:blank")
        for event, listener in listeners.items():
            page.remove_listener(event, listener)
        _tidy(page, size)
        idle.append(page)


def _tidy(page, size):
    for popup in page.context.pages[1:]:
        popup.close()
    session = page.context.new_cdp_session(page)
    session.send("Page.resetNavigationHistory")
    session.detach()
    page.unroute_all()
    page.mouse.move(0, 0)
    if page.viewport_size != size:
        page.set_viewport_size(size)
