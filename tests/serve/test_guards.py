"""Who may make the server write, and what. Each request differs in one thing from one that is carried out."""

import json
import os
import threading
from contextlib import closing
from pathlib import Path

import pytest
from playwright.sync_api import expect

from mapgen.building.cache import Cache
from mapgen.building.once import build_once
from mapgen.building.project import Project
from mapgen.building.running.progress import Progress
from mapgen.building.source import read_source
from mapgen.editing.refusal import Refusal
from mapgen.editing.verdict import Verdict
from mapgen.serve import server as server_module
from mapgen.serve.desk import Desk
from mapgen.serve.history import Stale, Write
from mapgen.serve.preview import Preview, Snapshot
from tests.projects import contents, write
from tests.serve.editing import PATIENCE, WHEEL
from tests.serve.running import eventually

EDIT = {"action": "edit", "key": "label", "station": "Heath", "value": "above"}
EDITED = WHEEL.replace("north}", "north, label: above}")
SEND = """async ([url, secret, body]) => {
  const headers = secret === null ? {} : { "Mapgen-Secret": secret };
  return (await fetch(url, { method: "POST", headers, body: JSON.stringify(body) })).status;
}"""


@pytest.fixture
def granted(author):
    """The secret and the body with which the author's page would ask for `EDIT`."""
    secret = author.page.get_attribute("#mapgen-editor", "data-secret")
    return secret, EDIT | {
        "map": "town",
        "revision": author.page.get_attribute("#mapgen-live", "data-revision"),
    }


def test_the_page_needs_this_runs_secret(author, granted):
    secret, body = granted
    for wrong in (None, "", secret[:-1], "é"):
        assert author.page.evaluate(SEND, ["/.mapgen/edit", wrong, body]) == 403
    assert author.text() == WHEEL
    assert author.page.evaluate(SEND, ["/.mapgen/edit", secret, body]) == 200
    assert author.text() == EDITED


def test_a_page_of_another_origin_is_refused_even_with_the_secret(author, granted):
    author.page.goto(f"http://localhost:{author.server.port}/")
    with pytest.raises(Exception, match="Failed to fetch"):
        author.page.evaluate(SEND, [f"{author.server.url}.mapgen/edit", *granted])
    assert author.text() == WHEEL


def test_the_origin_and_the_host_are_checked_by_the_server_too(author, granted):
    secret, body = granted
    own = f"127.0.0.1:{author.server.port}"

    def status(**headers):
        headers |= {"Mapgen-Secret": secret}
        return author.server.request("/.mapgen/edit", "POST", json.dumps(body), **headers).status

    assert status(Host=own) == 403
    for origin in ("null", "http://other.example", "http://127.0.0.1:1"):
        assert status(Host=own, Origin=origin) == 403
    assert status(Host="other.example", Origin="http://other.example") == 403
    assert author.text() == WHEEL
    assert status(Host=own, Origin=f"http://{own}") == 200


def test_only_a_served_map_and_a_sensible_request_get_through(author, granted):
    secret, body = granted
    write(author.server.folder / "private.yaml", WHEEL)
    before = contents(author.file.parent)
    wrongs = [
        *({"map": stem} for stem in ("../private", "private", str(author.file))),
        *({"value": value} for value in ("left}\nname: x", [], 3, True)),
        *({"key": "bearing", "value": value} for value in (1e300, "north")),
        {"key": "url"},
        {"station": "Nowhere"},
        {"key": "go", "hop": ["Red", 0, 99], "value": "cw"},
        {"action": "keep", "design": 0.5},
        {"action": "delete"},
        *({"action": "polish", "near": near} for near in ("Nowhere", [], 3)),
        *({"key": "place", "value": value} for value in (90, {"bearing": 90}, {"bearing": 90, "ring": []})),
    ]
    assert {author.page.evaluate(SEND, ["/.mapgen/edit", secret, body | wrong]) for wrong in wrongs} == {422}
    for malformed in ([], body | {"map": 1}, body | {"padding": "x" * 20_000}):
        assert author.page.evaluate(SEND, ["/.mapgen/edit", secret, malformed]) == 400
    assert author.page.evaluate(SEND, ["/town/index.html", secret, body]) == 405
    assert contents(author.file.parent) == before
    assert (author.server.folder / "private.yaml").read_bytes().decode() == WHEEL


def test_a_file_that_has_changed_since_the_page_was_drawn_is_left_alone(author):
    broken = WHEEL + "lines: ["
    write(author.file, broken)
    expect(author.page.locator("#mapgen-live details")).to_be_visible(**PATIENCE)
    author.page.locator("#mapgen-live summary").click()
    author.drag_name("Heath", 0, -40)
    expect(author.report).to_contain_text("town.yaml has changed since")
    author.click("Keep this layout")
    assert (author.text(), author.kept.exists()) == (broken, False)


def test_undo_never_loses_an_edit_made_by_hand(author):
    author.drag_name("Heath", 0, -40)
    write(author.file, EDITED + "# Mine\n")
    expect(author.button("Undo")).to_be_disabled(**PATIENCE)
    author.page.keyboard.press("Control+z")
    expect(author.report).to_contain_text("edited elsewhere")
    assert author.text() == EDITED + "# Mine\n"


def test_there_is_no_editor_in_a_frame(author):
    author.page.goto(author.server.url)
    author.page.set_content(f'<iframe src="{author.server.url}town/#edit" width="900" height="700"></iframe>')
    frame = author.page.frame_locator("iframe")
    expect(frame.locator("#mapgen-live[data-connected]")).to_be_attached()
    expect(frame.locator("#mapgen-editor #panel")).to_have_count(0)


def test_none_of_the_editor_reaches_the_site(author, granted):
    author.drag_name("Heath", 0, -40)
    site = author.server.folder / "site"
    eventually(lambda: (site / "town/map.svg").read_bytes() == author.server.request("/town/map.svg").body)
    for name in ("town/index.html", "static/map.js"):
        published = (site / name).read_text(encoding="utf-8")
        assert [word for word in (granted[0], "mapgen-edit", ".mapgen/") if word in published] == []


def test_there_is_no_editing_unless_it_listens_on_loopback(author, granted, monkeypatch, remembered_layouts):
    """The server is told that its address is a public one, and is not really opened to the network."""
    monkeypatch.setattr(server_module.ipaddress.IPv4Address, "is_loopback", False)
    preview, desk = Preview(), Desk(Project((author.file,)), Cache(None), lambda: None)
    maps = build_once(Project((author.file,)), Cache(None), Progress()).maps
    preview.show(Snapshot(maps["town"].files, maps=maps))
    with server_module.listen("127.0.0.1", 0, preview, desk) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        author.page.goto(f"{server.url}town/#edit")
        expect(author.page.locator("svg.map")).to_be_visible()
        assert "mapgen-edit" not in author.page.content()
        assert author.page.evaluate(SEND, ["/.mapgen/edit", desk.secret, granted[1]]) == 403
        server.shutdown()
    assert author.text() == WHEEL


@pytest.fixture
def desk(tmp_path, monkeypatch, no_workers):
    """For `town.yaml`, which is a link to the real file."""
    monkeypatch.chdir(tmp_path)
    write("real/file.yaml", WHEEL)
    Path("town.yaml").symlink_to("real/file.yaml")
    with closing(Desk(Project((Path("town.yaml"),)), Cache(None), lambda: None)) as desk:
        yield desk


def ask(desk, request):
    return desk.answer("town", read_source(Path("town.yaml"), False).revision, request)


def test_a_linked_map_stays_a_link_and_no_other_file_appears(desk):
    ask(desk, EDIT)
    assert Path("town.yaml").is_symlink()
    assert contents(".") == dict.fromkeys(("town.yaml", "real/file.yaml"), EDITED.encode())


def test_a_save_made_while_a_gesture_is_tried_wins(desk, monkeypatch):
    monkeypatch.setattr(
        "mapgen.serve.desk.judge", lambda *given, **how: write("town.yaml", WHEEL + "# Mine\n") or Verdict("")
    )
    with pytest.raises(Stale):
        ask(desk, EDIT)
    assert Path("town.yaml").read_bytes().decode() == WHEEL + "# Mine\n"


def test_a_read_only_file_is_not_replaced(tmp_path, monkeypatch):
    write(tmp_path / "town.yaml", "old")
    monkeypatch.setattr(os, "access", lambda path, mode: False)  # an administrator may write to any file
    with pytest.raises(Refusal, match="read-only"):
        Write(tmp_path / "town.yaml", b"old", b"new").make()
    assert contents(tmp_path) == {"town.yaml": b"old"}
