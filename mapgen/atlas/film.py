"""A map's growth as an animated GIF."""

import io
import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

from PIL import Image, ImageColor, ImageDraw

from mapgen.atlas.atlas import Atlas
from mapgen.atlas.dating import written_date
from mapgen.atlas.history import Scene, scenes
from mapgen.diagnostics import Diagnostic, MapError
from mapgen.drawn.curves import flatten, length, section
from mapgen.drawn.geometry import Point
from mapgen.drawn.labels import Badge, Name
from mapgen.editions.events import moments
from mapgen.export.converting import Converter
from mapgen.metrics import LINE_WIDTH
from mapgen.picture.corners import Rect, name_corners
from mapgen.picture.palette import sheet_colours
from mapgen.sheet.picture import paint
from mapgen.values.dates import END_OF_TIME, Day

DEFAULT_WIDTH = 1000  # pixels
MOST_PIXELS = 400_000_000  # of all frames together; each takes a byte of memory
MOST_STEPS = 8  # frames in which the track of one date grows
STEP_TIME, DATE_TIME, LAST_TIME = 60, 900, 3000  # milliseconds
LONGEST = 45_000  # milliseconds for all the dates, which come quicker if they are many
SHORTEST_DATE = 200
BAND = 0.06  # the height of the band that has the date, as a share of the width
SWATHE = 2.6 * LINE_WIDTH  # of the next picture, that shows along growing track
RIM = 2.5  # likewise round each marker and name that it has reached
COLOURS = 255


def film(atlas: Atlas, width: int | None, until: Day | None = None) -> tuple[bytes, list[Diagnostic]]:
    """From the first date to the last, or to `until`, with warnings. Raises MapError."""
    width, bounds = width or DEFAULT_WIDTH, atlas.history_sheet.bounds
    dates = [each for each in moments(atlas.network) if each.day <= (until or END_OF_TIME)]
    pixels = width * width * (bounds.height / bounds.width + BAND) * len(dates)
    if pixels > MOST_PIXELS:
        widest = int(width * math.sqrt(MOST_PIXELS / pixels))
        message = f"a GIF of this history can be at most {widest} pixels wide, not {width}"
        raise MapError([Diagnostic("error", message, atlas.network.span, "ask for less with `--width`")])
    camera = _Camera(atlas, width, len(dates))
    steps, hold = (
        min(MOST_STEPS, int(MOST_PIXELS / pixels)),
        max(SHORTEST_DATE, min(DATE_TIME, LONGEST // len(dates))),
    )
    frames, times, before = list[Image.Image](), list[int](), None
    for number, scene in enumerate(scenes(atlas, dates)):
        after = camera.picture(scene, number)
        if scene.contents is None and not frames and number + 1 < len(dates):
            before = after
            continue
        # The first frame stands for the whole wherever a GIF is not played, so it is a finished map.
        growing = list(_growing(before, after, scene, bounds, steps)) if before and frames else []
        frames += _indexed([*growing, after], sheet_colours(atlas.settings).paper)
        times += [*[STEP_TIME] * len(growing), hold]
        before = after
    data = io.BytesIO()
    frames[0].save(
        data, "GIF", save_all=True, append_images=frames[1:], duration=[*times[:-1], LAST_TIME], loop=0
    )
    return data.getvalue(), camera.converter.warnings


class _Camera:
    def __init__(self, atlas: Atlas, width: int, dates: int) -> None:
        self._atlas, self._width, self._dates = atlas, width, dates
        self._settings = replace(atlas.settings, guides=False)  # they would change at every date
        self._theme = atlas.theme.speaking(atlas.network.language)
        self._colours = sheet_colours(atlas.settings)
        self.converter = Converter(atlas.network, atlas.font, atlas.theme, atlas.settings)

    def picture(self, scene: Scene, number: int) -> Image.Image:
        """The map, over a band with its date."""
        sheet, date = self._atlas.history_sheet, scene.moment.date
        height = max(1, round(self._width * sheet.bounds.height / sheet.bounds.width))
        words = written_date(date, self._theme.language) if date else self._theme.words["at_first"]
        share = number / max(1, self._dates - 1)
        band = self._raster(
            self._theme.render("date.svg", date=words, share=share, height=BAND, colours=self._colours)
        )
        whole = Image.new("RGB", (self._width, height + band.height), self._colours.paper)
        if scene.contents:
            whole.paste(self._raster(paint(scene.contents, sheet, self._settings)))
        whole.paste(band, (0, height))
        return whole

    def _raster(self, picture: str) -> Image.Image:
        return Image.open(io.BytesIO(self.converter.png(picture, self._width))).convert("RGB")


def _indexed(pictures: list[Image.Image], paper: str) -> list[Image.Image]:
    """All in the palette of the last, or their still parts would shimmer. The paper keeps its colour exactly."""
    palette = pictures[-1].quantize(COLOURS, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE)
    blank, *frames = (
        each.quantize(palette=palette, dither=Image.Dither.NONE)
        for each in (Image.new("RGB", (1, 1), paper), *pictures)
    )
    colours, place = palette.getpalette() or [], 3 * blank.tobytes()[0]
    colours[place : place + 3] = ImageColor.getrgb(paper)
    for frame in frames:
        frame.putpalette(colours)
    return frames


def _growing(
    before: Image.Image, after: Image.Image, scene: Scene, bounds: Rect, steps: int
) -> Iterator[Image.Image]:
    """The old picture with the new date, and more and more of the new picture along the new track."""
    scale, (shoots, arrivals, visits, former) = after.width / bounds.width, scene.growth
    if not (shoots and scene.contents):
        return
    markers, names = scene.contents.layout.ink.markers, scene.contents.layout.labels.names

    def pixels(points: Iterable[Point]) -> list[Point]:
        return [((x - bounds.left) * scale, (y - bounds.top) * scale) for x, y in points]

    for share in (step / steps for step in range(1, steps)):
        mask = Image.new("1", after.size)
        pen = ImageDraw.Draw(mask)
        pen.rectangle((0, round(bounds.height * scale), *after.size), fill=1)
        for _, curve, start, end in shoots:
            if curve and start < share:
                grown = section(curve, 0.0, length(curve) * min(1.0, (share - start) / (end - start)))
                pen.line(pixels(flatten(grown)), fill=1, width=math.ceil(SWATHE * scale), joint="curve")
        reached = {key for key, when in {**arrivals, **visits}.items() if when <= share}
        boxes = [flatten(markers[key].outline) for key in reached]
        boxes += [_corners(label) for label in (*names, *former) if label.station in reached]
        for left, top, right, bottom in (Rect.round_points(points, RIM) for points in boxes):
            pen.rectangle(pixels([(left, top), (right, bottom)]), fill=1)
        yield Image.composite(after, before, mask)


def _corners(label: Name | Badge) -> list[Point]:
    if isinstance(label, Name):
        return list(name_corners(label))
    return [(label.x, label.y), (label.x + label.width, label.y + label.height)]
