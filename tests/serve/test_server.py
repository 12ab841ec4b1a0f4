import socket

import pytest

from mapgen.building.site_folder import MANIFEST
from mapgen.serve import server as server_module
from mapgen.serve.preview import Preview
from tests.projects import contents, mapgen, write
from tests.serve.running import eventually


def test_serves_what_build_publishes_and_publishes_no_reload_script(server, monkeypatch, remembered_layouts):
    monkeypatch.chdir(server.folder)
    mapgen("build", "--no-cache", "-o", "built")
    built = contents("built")
    eventually(lambda: (server.folder / "site" / MANIFEST).read_bytes() == built[MANIFEST])
    assert contents("site") == built
    del built[MANIFEST]
    for name, data in built.items():
        served = server.request(f"/{name}").body
        assert b"mapgen-live" not in data
        if name.endswith(".html"):
            assert b"mapgen-live" in served
            assert served.startswith(data.rpartition(b"</body>")[0])
        else:
            assert served == data


def test_answers_as_a_static_host_does(server):
    assert server.request("/town").getheader("Location") == "/town/"
    assert server.request("/town/map.svg?x=1").getheader("Content-Type") == "image/svg+xml"
    head = server.request("/town/", "HEAD")
    assert (head.status, head.getheader("Content-Type")) == (200, "text/html; charset=utf-8")
    missing = server.request("/%3Cb%3E")
    assert missing.status == 404
    assert b"<b>" not in missing.body


@pytest.mark.parametrize(
    "path", ["/../private.txt", "/%2e%2e/private.txt", "/.mapgen/../private.txt", "/private.txt"]
)
def test_nothing_outside_the_site_is_served(server, path):
    write(server.folder / "private.txt", "not for the web")
    response = server.request(path)
    assert response.status == 404
    assert b"not for the web" not in response.body


@pytest.mark.parametrize(
    ("host", "status"),
    [
        ("localhost:1", 200),
        ("[::1]", 200),
        ("other.example", 403),
        ("localhost.example", 403),
        ("[", 403),
        ("", 403),
    ],
)
def test_a_foreign_host_header_is_refused(server, host, status):
    assert server.request("/", Host=host).status == status


def test_another_site_cannot_listen_to_the_messages(server):
    assert server.request("/.mapgen/live", Origin="http://other.example", Upgrade="websocket").status == 403


def test_a_port_in_use_is_a_message(server):
    assert (
        f"port {server.port} is already in use"
        in mapgen("serve", "--port", str(server.port), status=1).stderr
    )


def test_the_next_free_port_is_taken_when_none_was_asked_for(monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        monkeypatch.setattr(server_module, "FIRST_PORT", port)
        with server_module.listen("127.0.0.1", None, Preview()) as server:
            assert server.server_address[1] > port
