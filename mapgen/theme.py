"""A theme: the owner's template folder, searched before the default one."""

import hashlib
import re
import traceback
from collections.abc import Callable, Iterator
from pathlib import Path

import jinja2
from jinja2.sandbox import SandboxedEnvironment

from mapgen.bytecode import Bytecode
from mapgen.diagnostics import Diagnostic, MapError, Span
from mapgen.picture.pictograms import PICTOGRAMS
from mapgen.reading.source.text import read_text
from mapgen.settings import Settings
from mapgen.words import translation_of, wording

_PACKAGE = Path(__file__).resolve().parent
# The wheel holds the templates inside the package; a checkout has them beside it.
DEFAULT_FOLDER = (
    _PACKAGE / "templates" if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent / "templates"
)
DEFAULT_PREFIX = "default/"  # names a default template even when the theme overrides it
STATIC = "static"  # the folder, in a theme and in the site, of files that are copied as they are


class Theme:
    """Renders templates, all of them autoescaped. Make a new one after a template has changed."""

    def __init__(self, settings: Settings, language: str = "") -> None:
        self.language = language or settings.language
        self._settings = settings
        self._translations = {self.language: self}
        self.folders = (settings.theme, DEFAULT_FOLDER) if settings.theme else (DEFAULT_FOLDER,)
        self.is_own, self.base_url = bool(settings.theme), settings.base_url
        self._loader = _Loader(self.folders)
        self.wording = wording(self.language, settings.words)
        self.words = self.wording.words
        self._environment = _Sandbox(
            loader=self._loader,
            autoescape=True,
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            keep_trailing_newline=True,
            bytecode_cache=_COMPILED,
        )
        self._environment.policies["json.dumps_kwargs"] = {"ensure_ascii": False, "separators": (",", ":")}
        self._environment.globals.update(
            settings=settings, words=self.words, counted=self.wording.count, pictograms=PICTOGRAMS
        )

    def speaking(self, language: str) -> "Theme":
        """This theme with the words of a map's own language, or with the site's if there are none for it."""
        if not translation_of(language):
            return self
        if language not in self._translations:
            self._translations[language] = Theme(self._settings, language)
        return self._translations[language]

    def render(self, name: str, /, **variables: object) -> str:
        """Raises MapError, with the file and line, for a mistake in a template."""
        try:
            return self._environment.get_template(name).render(variables)
        except MapError:
            raise
        except Exception as error:  # a template can raise whatever Python can
            raise MapError([self._explain(name, error)]) from error

    def static_files(self) -> dict[str, Path]:
        """The files to copy, by path in the site."""
        return {
            path.relative_to(folder).as_posix(): path
            for folder in reversed(self.folders)
            for path in _files(folder / STATIC)
        }

    def fingerprint(self) -> str:
        """Changes whenever a template or a static file is edited, added, renamed or removed."""
        digest = hashlib.sha256()
        for rank, folder in enumerate(self.folders):
            for path in _files(folder):
                content = hashlib.sha256(path.read_bytes()).hexdigest()
                digest.update(ascii((rank, path.parts[len(folder.parts) :], content)).encode())
        return digest.hexdigest()

    def place_of(self, words: str) -> Span | None:
        """The first place where the owner's templates have these words, or else the start of their picture's."""
        own = (
            [path for path in _files(self.folders[0]) if path.suffix in (".svg", ".css")]
            if self.is_own
            else []
        )
        own = [path for path in own if not path.is_relative_to(self.folders[0] / STATIC)]
        for path in own:
            for number, line in enumerate(read_text(path).split("\n"), 1):
                if words in line:
                    return Span(str(path), number, line.index(words) + 1, len(words), line)
        return Span(str(own[0])) if own else None

    def _explain(self, name: str, error: Exception) -> Diagnostic:
        sources = self._loader.sources
        # Jinja rewrites tracebacks so that their frames are the templates' own lines.
        frames = [(frame.f_code.co_filename, line) for frame, line in traceback.walk_tb(error.__traceback__)]
        places = [place for place in frames if place[0] in sources]
        owners = [place for place in places if not Path(place[0]).is_relative_to(DEFAULT_FOLDER)]
        path, line = (owners or places or [(name, 1)])[-1]
        text = "".join(sources.get(path, "").split("\n")[line - 1 : line]).rstrip()
        indent = len(text) - len(text.lstrip())
        message, hint = _describe(error, Path(path).name)
        return Diagnostic(
            "error", message, Span(path, line, indent + 1, max(1, len(text) - indent), text), hint
        )


def _describe(error: Exception, name: str) -> tuple[str, str]:
    """A message and a hint."""
    if isinstance(error, RecursionError):
        return (
            "this template extends or includes itself",
            f'to build on the default one, write {{% extends "{DEFAULT_PREFIX}{name}" %}}',
        )
    if isinstance(error, jinja2.TemplateNotFound):
        return f"there is no template `{error.name}`", "name it by its path inside the theme folder"
    if isinstance(error, jinja2.TemplateSyntaxError):
        return f"this is not valid Jinja: {error.message}", "look for a tag or a bracket that is left open"
    if isinstance(error, jinja2.UndefinedError):
        fault = re.sub(r"'[\w.]+ object' has", "this value has", str(error))  # not the name of our class
        return f"this template failed: {fault}", "docs/themes.md lists the variables of each template"
    return f"this template failed: {type(error).__name__}: {error}", "check the expressions on this line"


def _files(folder: Path) -> Iterator[Path]:
    """In a fixed order, without hidden files or editors' backups."""
    for path in sorted(folder.iterdir()) if folder.is_dir() else ():
        if path.name.startswith((".", "#")) or path.name.endswith("~"):
            continue
        if path.is_file():
            yield path
        elif not folder.resolve().is_relative_to(path.resolve()):  # a link back up would never end
            yield from _files(path)


class _Sandbox(SandboxedEnvironment):
    """Building a project that someone else wrote must not run their code or let it at the disk."""

    def getattr(self, obj: object, attribute: str) -> object:
        # The fields of our own values are plain data, and checking them is a third of a page's time.
        if attribute in getattr(type(obj), "__dataclass_fields__", ()):
            return getattr(obj, attribute)
        return super().getattr(obj, attribute)

    def is_safe_attribute(self, obj: object, attr: str, value: object) -> bool:
        return not isinstance(obj, Path) and super().is_safe_attribute(obj, attr, value)


class _Loader(jinja2.BaseLoader):
    """Reads templates as map files are read, and keeps their text for messages."""

    def __init__(self, folders: tuple[Path, ...]) -> None:
        self.folders = folders
        self.sources: dict[str, str] = {}

    def get_source(
        self, environment: jinja2.Environment, template: str
    ) -> tuple[str, str, Callable[[], bool]]:
        parts = jinja2.loaders.split_template_path(template.removeprefix(DEFAULT_PREFIX))
        for folder in (DEFAULT_FOLDER,) if template.startswith(DEFAULT_PREFIX) else self.folders:
            path = folder.joinpath(*parts)
            if path.is_file():
                self.sources[str(path)] = read_text(path)
                return self.sources[str(path)], str(path), lambda: True
        raise jinja2.TemplateNotFound(template)


def compile_defaults() -> None:
    """Save the default templates' code, as `compileall` does a package's."""
    _COMPILED.saves = True
    environment = Theme(Settings())._environment
    for path in _files(DEFAULT_FOLDER):
        name = path.relative_to(DEFAULT_FOLDER)
        if name.parts[0] not in (STATIC, "starter", "serve"):  # which are copied, or are not a theme's
            environment.get_template(name.as_posix())


# The options of the environment are in this file.
_COMPILED = Bytecode(
    DEFAULT_FOLDER, jinja2.__version__ + hashlib.sha256(Path(__file__).read_bytes()).hexdigest()
)
