"""Works out a picture's CSS as a browser would on light paper, and writes the result on each element.

The converters and most drawing programs know only simple selectors and old colours, and paint the rest black.
"""

import re
from collections.abc import Mapping, Sequence
from typing import Any
from xml.etree.ElementTree import Element

import cssselect2
import tinycss2

from mapgen.values.colours import parse_colour

# What the converters draw from an attribute of that name.
PAINTS = {
    "fill": "fill-opacity",
    "stroke": "stroke-opacity",
    "stop-color": "stop-opacity",
    "flood-color": "flood-opacity",
}
ATTRIBUTES = {
    *PAINTS, *PAINTS.values(), "color", "opacity", "display", "visibility", "overflow", "paint-order", "fill-rule",
    "stroke-width", "stroke-linecap", "stroke-linejoin", "stroke-miterlimit", "stroke-dasharray", "stroke-dashoffset",
    "clip-path", "clip-rule", "mask", "filter", "marker-start", "marker-mid", "marker-end", "transform",
    "font-size", "font-weight", "letter-spacing", "word-spacing", "text-anchor", "text-decoration", "direction",
    "dominant-baseline",
    "shape-rendering", "text-rendering", "image-rendering", "color-interpolation-filters",
    "r", "rx", "ry", "cx", "cy", "x", "y", "width", "height",
}  # fmt: skip
INLINE = (
    "mix-blend-mode",
    "isolation",
    "font-kerning",
    "mask-type",
    "transform-origin",
    "marker",
)  # which they read only from `style`
# What changes nothing in a picture that stands still.
IDLE = re.compile(
    r"cursor|pointer-events|(-\w+-)?user-select|transition.*|color-scheme|outline.*|will-change"
)
RESETS = ("normal", "none", "initial", "inherit", "unset", "auto")
CASES = {"uppercase": str.upper, "lowercase": str.lower, "capitalize": str.title}
MOST_LENGTH = 10_000  # characters of a value, once its variables are written out

_COLOURS = ("rgb", "rgba", "hsl", "hsla", "hwb", "lab", "lch", "oklab", "oklch", "color")
_SHOWN_MEDIA = re.compile(
    r"(only )?(all|screen|\(prefers-color-scheme: ?light\))( and (?!.*dark)\(prefers-color.*\))?"
)

Token = Any  # tinycss2 has no annotations


def resolve_styles(root: Element, variables: Mapping[str, str], keep: bool = False) -> list[str]:
    """Changes the tree in place, and leaves its style sheets as they are. Returns what cannot be drawn, as written.

    `variables` are the custom properties that the page round the picture sets. With `keep`, so are the
    `style` attributes and the letters' case, for a browser to read.
    """
    resolver = _Resolver(keep)
    for style in root.iterfind(".//{*}style"):
        resolver.read(tinycss2.parse_stylesheet(style.text or "", skip_comments=True, skip_whitespace=True))
    resolver.apply(cssselect2.ElementWrapper.from_xml_root(root), variables)
    return list(dict.fromkeys(resolver.undrawn))


class _Resolver:
    def __init__(self, keep: bool) -> None:
        self.keep = keep
        self.matcher = cssselect2.Matcher()
        self.undrawn: list[str] = []

    def read(self, rules: Sequence[Token]) -> None:
        for rule in rules:
            prelude = " ".join(tinycss2.serialize(getattr(rule, "prelude", [])).split())
            if rule.type == "qualified-rule":
                try:
                    selectors = cssselect2.compile_selector_list(rule.prelude)
                except cssselect2.SelectorError:
                    self.undrawn += [] if re.search(":(hover|focus|active)", prelude) else [prelude]
                    continue
                declarations = self._declarations(rule.content)
                for selector in (each for each in selectors if not each.pseudo_element):
                    self.matcher.add_selector(selector, declarations)
            elif rule.type == "at-rule" and rule.lower_at_keyword == "import":
                self.undrawn.append("@import")
            elif rule.type == "at-rule" and rule.content and _holds(rule.lower_at_keyword, prelude.lower()):
                self.read(tinycss2.parse_stylesheet(rule.content, skip_comments=True, skip_whitespace=True))

    def apply(self, wrapper: Any, inherited: Mapping[str, str]) -> None:
        """`inherited` has the variables, and `text-transform`."""
        element, own = wrapper.etree_element, dict(inherited)
        declared = [each for *_, declarations in self.matcher.match(wrapper) for each in declarations]
        declared += self._declarations(
            element.get("style", "") if self.keep else element.attrib.pop("style", "")
        )
        values = {
            name: value for name, value in element.items() if name in ATTRIBUTES and _is_modern(name, value)
        }
        for each in sorted(declared, key=lambda each: each.important):
            is_handed_down = each.name.startswith("--") or each.lower_name == "text-transform"
            name = each.name if each.name.startswith("--") else each.lower_name
            (own if is_handed_down else values)[name] = tinycss2.serialize(each.value).strip()
        for name, written in values.items():
            try:
                self._set(element, name, _Values(own).plain(written), written)
            except ValueError:
                self.undrawn.append(written)
        if not self.keep and (change := CASES.get(own.get("text-transform", ""))):
            is_text = element.tag.rpartition("}")[2] in ("text", "tspan", "textPath")
            element.text = change(element.text) if is_text and element.text else element.text
        for child in wrapper.iter_children():
            self.apply(child, own)

    def _set(self, element: Element, name: str, value: str, written: str) -> None:
        if name in PAINTS and (colour := parse_colour(value)):
            # A browser still reads a rule that is kept, and would apply its opacity twice.
            is_opaque = colour[3] == 1 or (self.keep and element.get(name) != written)
            if is_opaque or not element.tag.endswith(("}g", "}svg")):
                value = "#" + bytes(colour[:3]).hex()
                if not is_opaque:
                    element.set(PAINTS[name], f"{colour[3] * float(element.get(PAINTS[name], 1)):.3g}")
        if name in ATTRIBUTES:
            if not (name in ("width", "height") and element.tag.endswith("}svg")):
                element.set(name, value)
        elif not (IDLE.fullmatch(name) or value in RESETS):
            self.undrawn += [] if name in INLINE else [written if name == "font-family" else name]
            if not self.keep and name != "font-family":
                element.set("style", f"{element.get('style', '')}{name}:{value};")

    def _declarations(self, content: Token) -> list[Token]:
        found = (
            tinycss2.parse_blocks_contents(content, skip_comments=True, skip_whitespace=True)
            if content
            else []
        )
        self.undrawn += [
            tinycss2.serialize(each.prelude).strip() for each in found if each.type == "qualified-rule"
        ]
        return [each for each in found if each.type == "declaration"]


def _holds(keyword: str, condition: str) -> bool:
    """Whether the rules inside an at-rule apply."""
    if keyword == "media":
        return any(_SHOWN_MEDIA.fullmatch(each.strip()) for each in condition.split(","))
    return keyword == "layer" or (keyword == "supports" and not condition.startswith("not"))


def _is_modern(name: str, value: str) -> bool:
    if name in (*PAINTS, "color"):
        return not re.fullmatch(r"#[0-9a-fA-F]{6}|none|url\(.*\)", value)
    return "var(" in value


class _Values:
    """Writes values out with one element's variables. Each of those is worked out once."""

    def __init__(self, variables: Mapping[str, str]) -> None:
        self._variables = variables
        self._known: dict[str, str | None] = {}  # None while it is being worked out

    def plain(self, value: str) -> str:
        """Without variables, newer colours, or units that attributes lack. Raises ValueError if it cannot be."""
        text = "".join(map(self._part, tinycss2.parse_component_value_list(value, skip_comments=True)))
        if len(text) > MOST_LENGTH:
            raise ValueError(value)
        return text.strip()

    def _part(self, token: Token) -> str:
        if token.type == "dimension" and token.lower_unit in ("px", "deg"):
            return str(token.representation)
        if token.type != "function" or token.lower_name == "url":
            return str(token.serialize())
        first, *rest = _arguments(token)
        if token.lower_name == "light-dark":
            return self.plain(first)
        if token.lower_name != "var":
            return _function(token.name, [self.plain(each) for each in (first, *rest)])
        if first not in self._variables and rest:
            return self.plain(",".join(rest))
        if first in self._variables and first not in self._known:
            self._known[first] = None
            self._known[first] = self.plain(self._variables[first])
        if (known := self._known.get(first)) is None:
            raise ValueError(first)
        return known


def _function(name: str, arguments: list[str]) -> str:
    text = f"{name}({', '.join(arguments)})"
    if name.lower() == "color-mix":
        text = _mixed(*arguments) if len(arguments) == 3 else ""
    elif name.lower() in ("calc", "min", "max", "clamp", "env", "attr") or name.lower().endswith("gradient"):
        raise ValueError(text)
    elif name.lower() not in _COLOURS:
        return text
    if not (colour := parse_colour(text)):
        raise ValueError(text)
    return "#" + bytes([*colour[:3], round(255 * colour[3])]).hex().removesuffix("ff")


def _mixed(method: str, *parts: str) -> str:
    from coloraide import Color

    found = [re.search(r"([\d.]+)%", part) for part in parts]
    one, other = (Color(re.sub(r"[\d.]+%", "", part).strip()) for part in parts)
    first, second = (float(each[1]) if each else None for each in found)
    first = 100 - second if first is None and second is not None else 50 if first is None else first
    share = 1 - first / 100 if second is None else second / ((first + second) or 1)
    space = (method.split()[1:] or [""])[0]
    return one.mix(other, share, space=space).convert("srgb").to_string(hex=True)


def _arguments(function: Token) -> list[str]:
    found = [""]
    for token in function.arguments:
        if token == ",":
            found.append("")
        else:
            found[-1] += token.serialize()
    return [each.strip() for each in found]
