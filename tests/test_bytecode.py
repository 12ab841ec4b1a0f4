import subprocess
import sys

import jinja2
import pytest

from mapgen import bytecode, pycache
from tests.projects import write


@pytest.fixture
def render(tmp_path, monkeypatch):
    """Renders as a new process would. Returns the text, and whether it had to be compiled."""
    monkeypatch.setattr(pycache, "FOLDER", tmp_path / "saved")
    monkeypatch.setattr(sys, "dont_write_bytecode", False)

    def rendered(folder="default", recipe=""):
        cache, compiled = bytecode.Bytecode(tmp_path / "default", recipe), []
        environment = jinja2.Environment(
            loader=jinja2.FileSystemLoader(tmp_path / folder), bytecode_cache=cache
        )
        compile_ = environment.compile
        environment.compile = lambda *given: compiled.append(1) or compile_(*given)
        return environment.get_template("page").render(), bool(compiled)

    for folder in ("default", "theme"):
        write(tmp_path / folder / "page", "{{ 1 + 1 }}")
    return rendered


def test_a_default_template_is_compiled_again_only_after_a_change_or_damage(render, tmp_path):
    assert [render(), render(), render(recipe="new")] == [("2", True), ("2", False), ("2", True)]
    write(tmp_path / "default" / "page", "{{ 2 + 2 }}")
    assert render() == ("4", True)
    (saved,) = (tmp_path / "saved").iterdir()
    saved.write_bytes(saved.read_bytes()[:30])
    assert [render(), render()] == [("4", True), ("4", False)]


def test_nothing_is_saved_of_a_theme_or_when_python_saves_nothing(render, tmp_path, monkeypatch):
    render("theme")
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    render()
    assert not (tmp_path / "saved").exists()


def test_the_parts_of_numpy_that_are_put_off_are_not_run_until_they_are_used():
    script = """if True:
        import sys
        from mapgen.building.running.deferring import defer_seldom_used
        defer_seldom_used()
        import numpy, scipy.sparse
        assert "numpy.f2py.crackfortran" not in sys.modules and "unittest" not in sys.modules
        numpy.testing.assert_equal(1, 1)
    """
    subprocess.run([sys.executable, "-c", script], check=True)
