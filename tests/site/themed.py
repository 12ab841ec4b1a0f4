"""Which pages an old template can break, when a theme holds a copy of it."""

PAGES = "map", "line", "stations", "index"
# Each of these makes one kind of page, and no other template uses it.
ONLY_FOR = {f"{page}.html": page for page in PAGES} | {"map.js": "map", "map.svg": "map"}


def pages_made_with(*templates):
    return {page for name in templates for page in ([ONLY_FOR[name]] if name in ONLY_FOR else PAGES)}
