import json
import re
from importlib import metadata
from types import SimpleNamespace

import pytest
import yaml

from mapgen.commands.starter import WORKFLOW, write_starter
from mapgen.reading import parse_map, read_map, read_settings
from mapgen.reading.schema import map_schema


def test_the_starter_reads_without_a_message_and_points_at_its_schema(tmp_path):
    write_starter(tmp_path)
    path = tmp_path / "maps" / "riverton.yaml"
    assert not read_map(path).warnings
    assert read_settings(tmp_path / "mapgen.yaml").title
    schema = path.parent / re.search(r"\$schema=(\S+)", path.read_text(encoding="utf-8"))[1]
    assert json.loads(schema.read_bytes()) == map_schema()


def test_what_the_starter_comments_out_works(tmp_path):
    write_starter(tmp_path)
    (tmp_path / "theme").mkdir()
    (tmp_path / "fonts").mkdir()
    (tmp_path / "fonts" / "NotoSansJP-Regular.ttf").touch()

    def uncommented(name):
        return re.sub(r"(?m)^# (?=[a-z_]+:|  )", "", (tmp_path / name).read_text(encoding="utf-8"))

    assert parse_map(uncommented("maps/riverton.yaml")).network.walks
    (tmp_path / "mapgen.yaml").write_text(uncommented("mapgen.yaml"), encoding="utf-8")
    settings = read_settings(tmp_path / "mapgen.yaml")
    assert settings.base_url and settings.downloads and settings.words and settings.colours
    assert settings.font and settings.theme


def test_nothing_is_overwritten_or_hidden(tmp_path):
    mine = [tmp_path / "mapgen.yml", tmp_path / ".gitignore"]
    for path in mine:
        path.write_text("mine")
    assert list(write_starter(tmp_path).kept) == mine
    assert [path.read_text() for path in mine] == ["mine", "mine"]
    assert write_starter(tmp_path).written == ()


GIT = {"vcs_info": {"vcs": "git", "commit_id": "abc123"}}


@pytest.mark.parametrize(
    ("origin", "source"),
    [
        ({"url": "https://example.org/a/mapgen.git", **GIT}, "git+https://example.org/a/mapgen.git@abc123"),
        ({"url": "https://example.org/mapgen.whl", "archive_info": {}}, "https://example.org/mapgen.whl"),
        ({"url": "https://example.org/mapgen.whl?token=1", "archive_info": {}}, ""),
        ({"url": "https://me:secret@example.org/mapgen.git", **GIT}, ""),
        ({"url": "file:///home/me/mapgen", **GIT}, ""),
        (None, ""),
    ],
)
def test_the_workflow_installs_mapgen_from_where_this_copy_came(tmp_path, monkeypatch, origin, source):
    installed = SimpleNamespace(read_text=lambda _: origin and json.dumps(origin))
    monkeypatch.setattr(metadata, "distribution", lambda _: installed)
    starter = write_starter(tmp_path)
    text = (tmp_path / WORKFLOW).read_text(encoding="utf-8")
    assert yaml.safe_load(text)["env"] == {"MAPGEN_SOURCE": source}
    assert re.findall(r"pip install (\S+)", text) == ['"$MAPGEN_SOURCE"']
    assert ("MAPGEN_SOURCE" in starter.advice) == (not source)
