"""A mapping whose keys are mapgen's. A value that does not fit its key is reported, and read as absent."""

import re
from collections.abc import Collection
from collections.abc import Mapping as Table
from typing import TypeVar

from mapgen.reading.doubts.spelling import closest
from mapgen.reading.limits import MAX_NAME_LENGTH, MAX_NAME_ROWS
from mapgen.reading.names import identity, tidy
from mapgen.reading.report import Report, listing, quote
from mapgen.reading.source.nodes import Mapping, Node, Scalar, Sequence, is_blank
from mapgen.reading.urls import url_fault
from mapgen.reading.values import comment_after, is_null, kind, read_flag, read_name, read_word, suggest
from mapgen.reading.vocabulary import FORMAT, LANGUAGE_PATTERN, OTHER_SPELLINGS
from mapgen.values.colours import colour_names, parse_colour

T = TypeVar("T")

_FUNCTION = re.compile(r"(rgb|hsl)a?\(", re.IGNORECASE)


class Fields:
    """A mapping whose keys are mapgen's. `owner` names it in messages, such as `the line "U1"`.

    `misspelt` holds the keys that an unknown key was taken to mean, so that their absence is not told too.
    """

    def __init__(self, node: Node, keys: Collection[str], owner: str, report: Report) -> None:
        self.report = report
        self.values: dict[str, Node] = {}
        self.keys: dict[str, Scalar] = {}
        self.unknown: list[tuple[Scalar, Node]] = []
        self.misspelt: set[str] = set()
        self._allowed, self._owner = keys, owner
        for key, value in _rejoined(node, report) if isinstance(node, Mapping) else ():
            name = key.text.lower()
            name = name if name in keys else OTHER_SPELLINGS.get(name, name)
            if name not in keys:
                self.unknown.append((key, value))
            elif name in self.keys:
                first = report.note(self.keys[name], "first here")
                report.error(key, f"{owner} has `{name}` twice", "keep one of them", first)
            else:
                self.keys[name], self.values[name] = key, value

    def refuse_unknown(self, hints: Table[str, str] = {}) -> None:
        """Reports the keys that are not mapgen's. `hints` are for keys that belong somewhere else."""
        for key, _ in self.unknown:
            message = f"{self._owner} has an unknown key, {quote(key.text)}"
            hint = f"the keys here are {listing((f'`{known}`' for known in self._allowed), 'and')}"
            head, colon, rest = key.text.partition(":")
            meant = suggest(key.text, self._allowed)
            if colon and head.lower() in self._allowed:
                meant, hint = head.lower(), f"put a space after the colon: {head}: {rest}"
            elif key.text.lower() in hints:
                hint = hints[key.text.lower()]
            elif meant:
                message += f": did you mean `{meant}`?"
            self.misspelt.add(meant or "")
            self.report.error(key, message, hint)

    def get(self, key: str) -> Node | None:
        """The value, unless it is absent or empty."""
        node = self.values.get(key)
        return None if node is None or is_blank(node) else node

    def text(self, key: str, limit: int = MAX_NAME_LENGTH) -> str:
        return read_name(self.values[key], f"`{key}`", self.report, limit) if key in self.values else ""

    def rows(self, key: str) -> str:
        """Text whose line breaks are kept."""
        text, node = self.text(key), self.values.get(key)
        if not (text and isinstance(node, Scalar) and "\n" in node.text):
            return text
        rows = [tidy(row) for row in node.text.split("\n") if identity(row)]
        if len(rows) > MAX_NAME_ROWS:
            message = f"`{key}` has more than the limit of {MAX_NAME_ROWS} rows"
            self.report.error(node, message, "remove some of its line breaks")
        return "\n".join(rows)

    def several(self, key: str, most: int, example: str) -> list[Node]:
        """A list, or one value in place of a list of one."""
        node = self.get(key)
        if isinstance(node, Mapping):
            self.report.error(node, f"`{key}` must be a list, but this is {kind(node)}", f"write `{example}`")
        if not isinstance(node, Sequence):
            return [node] if isinstance(node, Scalar) else []
        if len(node.items) > most:
            message = f"`{key}` has more than the limit of {most} entries"
            self.report.error(node.items[most], message, "leave some out")
        return node.items[:most]

    def texts(self, key: str, most: int, limit: int, example: str) -> dict[str, Node]:
        """A list of texts, or one in place of a list, each with its node. A repeat gets a warning."""
        found: dict[str, tuple[str, Node]] = {}
        for node in self.several(key, most, example):
            if not (text := read_name(node, f"an entry of `{key}`", self.report, limit)):
                continue
            first = found.setdefault(identity(text), (text, node))[1]
            if first is not node:
                note = self.report.note(first, "first here")
                self.report.warn(node, f"`{key}` has {quote(text)} twice", "keep one of them", note)
        return dict(found.values())

    def choice(self, key: str, words: Table[str, T]) -> T | None:
        node = self.get(key)
        word = read_word(node, f"`{key}`", words, self.report) if node else None
        return words[word] if word else None

    def flag(self, key: str, default: bool = False) -> bool:
        node = self.get(key)
        flag = read_flag(node, f"`{key}`", self.report) if node else None
        return default if flag is None else flag

    def items(self, key: str, example: str) -> list[Node]:
        node = self.values.get(key)
        if isinstance(node, Sequence):
            return node.items
        if node and not is_null(node):
            self.report.error(node, f"`{key}` must be a list, but this is {kind(node)}", f"write {example}")
        return []

    def mapping(self, key: str, example: str) -> Mapping:
        node = self.values.get(key)
        if isinstance(node, Mapping):
            return node
        if node and not is_null(node):
            message = f"`{key}` must be a mapping of keys to values, but this is {kind(node)}"
            self.report.error(node, message, f"write it like this, without dashes:\n{key}:\n  {example}")
        return Mapping(0, 0, None, False)

    def colour(self, key: str) -> str | None:
        node = self.values.get(key)
        if node is None:
            return None
        if is_blank(node):
            if comment := comment_after(node, self.report):
                message = f"`{key}` is empty, because a # outside quotes begins a comment"
                place = Node(node.line, self.report.line(node.line).find("#", node.column), None)
                self.report.error(
                    place, message, f"put the colour in quotes: {key}: {quote(comment.split()[0])}"
                )
            return None
        text = node.text if isinstance(node, Scalar) else ""
        colour = parse_colour(text)
        if colour is None:
            self.report.error(node, f"`{key}` must be a colour, but this is {kind(node)}", _colour_hint(text))
        elif not colour[3]:
            self.report.error(
                node, f"{quote(text)} is wholly transparent", "choose a colour that can be seen"
            )
        return text

    def language(self) -> str:
        text = self.text("language")
        if text and not re.fullmatch(LANGUAGE_PATTERN, text):
            hint = "write a code such as `en`, `de`, `ja` or `pt-BR`"
            self.report.error(self.values["language"], f"{quote(text)} is not a language code", hint)
        language, *rest = text.lower().replace("_", "-").split("-")
        # As codes are usually written: pt-BR, zh-Hant.
        return "-".join([language, *({2: tag.upper(), 4: tag.title()}.get(len(tag), tag) for tag in rest)])

    def url(self, key: str, limit: int) -> str:
        text = self.text(key, limit)
        if fault := url_fault(text):
            hint = "begin it with https://, http:// or mailto:, or write a path such as ../about.html"
            self.report.error(self.values[key], f"`{key}` {fault}", hint)
            return ""
        return text

    def check_format(self) -> None:
        """Stops at a file of a later format, whose other messages would only mislead."""
        node = self.get("format")
        if node and not (isinstance(node, Scalar) and node.text == str(FORMAT)):
            message = f"this mapgen reads format {FORMAT}, but `format` is {kind(node)}"
            self.report.fail(
                node, message, "if a later mapgen wrote this file, upgrade; if not, remove the line"
            )


def _rejoined(node: Mapping, report: Report) -> list[tuple[Scalar, Node]]:
    """The pairs, mended where a comma in braces cut a value in two, as in `{at: 48.2, 16.37}`."""
    if not node.flow:
        return node.pairs
    pairs: list[tuple[Scalar, Node]] = []
    for key, value in node.pairs:
        last = pairs[-1][1] if pairs else None
        if not (is_blank(value) and isinstance(last, Scalar) and _is_rest_of(last, key, report)):
            pairs.append((key, value))
            continue
        whole = Scalar(last.line, last.column, key.end, report.line(last.line)[last.column : key.end], True)
        owner = pairs[-1][0]
        if owner.text.lower() not in ("at", "centre", "center") and not _FUNCTION.match(whole.text):
            message = (
                f"inside braces a comma ends a value, so {quote(key.text)} is read as a key with no value"
            )
            hint = (
                f"add its colon and value; if it is part of `{owner.text}`, use quotes: {quote(whole.text)}"
            )
            report.error(key, message, hint)
        else:
            pairs[-1] = owner, whole
    return pairs


def _is_rest_of(value: Scalar, key: Scalar, report: Report) -> bool:
    if not (value.plain and key.plain and value.text and value.line == key.line) or key.end is None:
        return False
    if ":" in key.text or not 0 < key.end - value.column <= MAX_NAME_LENGTH:
        return False
    return report.line(key.line)[key.end : key.end + 1] != ":"


def _colour_hint(text: str) -> str:
    if parse_colour("#" + text):
        return f'begin it with #, in quotes: "#{text}"'
    if parse_colour(straight := text.strip("“”‘’„")):
        return f'use straight quotes: "{straight}"'
    if text[:1].isalpha() and (meant := closest(text, colour_names())):
        return f"did you mean `{meant}`?"
    return 'write a name such as `teal`, six digits in quotes such as "#f2a900", or any other CSS colour'
