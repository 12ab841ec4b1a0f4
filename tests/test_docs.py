import re
from pathlib import Path

import pytest

import mapgen
from mapgen.reading import read_settings

pytestmark = pytest.mark.usefixtures("remembered_layouts")

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(kind):
    for page in PAGES:
        found = re.findall(
            rf"^```{kind}\n(.*?)^```", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL
        )
        yield from (pytest.param(text, id=f"{page.stem}-{number}") for number, text in enumerate(found, 1))


@pytest.mark.parametrize("text", list(blocks("yaml")))
def test_every_map_builds_without_a_warning(text):
    drawn = mapgen.loads(text).lay_out()
    assert drawn.svg().count('class="name') >= drawn.figures["stations"] > 0
    assert not drawn.warnings


@pytest.mark.parametrize("text", list(blocks("yaml error")))
def test_every_mistake_is_refused(text):
    with pytest.raises(mapgen.MapError):
        mapgen.loads(text).lay_out()


@pytest.mark.parametrize("text", list(blocks("yaml settings")))
def test_all_settings_are_read(text, tmp_path):
    for folder in re.findall(r"^theme: *(\S+)", text, re.MULTILINE):
        (tmp_path / folder).mkdir(parents=True)
    for font in re.findall(r"[\w/-]+\.ttf", text):
        (tmp_path / font).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / font).touch()
    (tmp_path / "mapgen.yaml").write_text(text, encoding="utf-8")
    assert not read_settings(tmp_path / "mapgen.yaml").warnings


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_every_link_leads_somewhere(page):
    prose = re.sub(r"```.*?```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)
    for path, anchor in re.findall(r"\]\((?!\w+:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), f"{path}#{anchor}"
