"""A kept drawing that is well formed, but no drawing of its map, still gives a sound layout."""

import random
from dataclasses import replace
from functools import cache

import pytest

from benchmarks.quality.meetings import track_faults
from mapgen.drawn.kept import Slot
from mapgen.keeping.text import kept_text, parse_kept
from mapgen.layout.arrange import arrange
from mapgen.shape import Place
from tests.compiler.checks import check_routes
from tests.layout.faults import layout_faults
from tests.layout.laying import WHEEL, kept_of, laid_out, laid_out_anew

TOWN = (
    WHEEL
    + "  Tram: {route: [Quay, Docks, Bank], branches: [[Docks, Pier]]}\nwater: {Wend: {crosses: [[Heath, North Gate]]}}"
)


def with_places(kept, move):
    tracks = tuple(
        replace(track, places=tuple(Place(*move(*p)) for p in track.places)) for track in kept.tracks
    )
    return replace(kept, tracks=tracks, stations={key: Place(*move(*p)) for key, p in kept.stations.items()})


def with_each_track(kept, places):
    return replace(kept, tracks=tuple(replace(track, places=places(track)) for track in kept.tracks))


def shuffled(values):
    values = list(values)
    return random.Random(0).sample(values, len(values))


def with_tracks_shuffled(kept):
    places = iter(shuffled(track.places for track in kept.tracks))
    return with_each_track(kept, lambda track: next(places))


def with_a_far_end(kept):
    """The track to a terminus runs on round the whole map, through whatever is there."""

    def places(track):
        way = -1 if track.ends[0] == "Quay" else 1
        *rest, (radius, angle) = track.places[::way]
        onward = (
            [Place(radius, angle), Place(radius, angle + 359)]
            if "Quay" in track.ends
            else [Place(radius, angle)]
        )
        return tuple([*rest, *onward][::way])

    return with_each_track(kept, places)


SPOILERS = {
    "tiny": lambda kept: with_places(kept, lambda r, a: (round(r / 20, 4), a)),
    "huge": lambda kept: with_places(kept, lambda r, a: (r * 1e4, a)),
    "mirrored": lambda kept: with_places(kept, lambda r, a: (r, -a)),
    "inside out": lambda kept: with_places(kept, lambda r, a: (2000 - r, a)),
    "squeezed round": lambda kept: with_places(kept, lambda r, a: (r, a / 4)),
    "many laps on": lambda kept: with_places(kept, lambda r, a: (r, a + 3600)),
    "all tracks alike": lambda kept: with_each_track(kept, lambda track: (Place(50, 0), Place(90, 0))),
    "all from the centre": lambda kept: with_each_track(kept, lambda track: (Place(0, 0), Place(90, 0))),
    "all whole circles": lambda kept: with_each_track(kept, lambda track: (Place(50, 0), Place(50, 360))),
    "specks": lambda kept: with_each_track(kept, lambda track: (Place(50, 0), Place(50, 1e-4))),
    "tracks reversed": lambda kept: with_each_track(kept, lambda track: track.places[::-1]),
    "there and back": lambda kept: with_each_track(
        kept, lambda t: t.places + t.places[-2::-1] + t.places[1:]
    ),
    "tracks shuffled": with_tracks_shuffled,
    "a far end": with_a_far_end,
    "one track": lambda kept: replace(kept, tracks=kept.tracks[:1]),
    "tracks twice": lambda kept: replace(kept, tracks=kept.tracks * 2),
    "no lines": lambda kept: replace(kept, tracks=tuple(replace(t, lines=("Gone",)) for t in kept.tracks)),
    "stations at one place": lambda kept: replace(kept, stations=dict.fromkeys(kept.stations, Place(0, 0))),
    "stations shuffled": lambda kept: replace(
        kept, stations=dict(zip(kept.stations, shuffled(kept.stations.values()), strict=True))
    ),
    "another hub": lambda kept: replace(kept, hub="Heath"),
    "no hub": lambda kept: replace(kept, hub=None),
    "no names": lambda kept: replace(kept, names={}, badges={}),
    "unknown slots": lambda kept: replace(kept, names=dict.fromkeys(kept.names, Slot(99, 99))),
    "names all on one side": lambda kept: replace(kept, names=dict.fromkeys(kept.names, Slot(0, 1))),
    "names in a badge's slot": lambda kept: replace(kept, names=dict.fromkeys(kept.names, Slot(16, 1))),
    "badges in a name's slot": lambda kept: replace(kept, badges=dict.fromkeys(kept.badges, Slot(17, 1))),
    "water along a track": lambda kept: replace(kept, water=dict.fromkeys(kept.water, kept.tracks[0].places)),
}


ARRANGED = {}


@pytest.fixture(autouse=True)
def each_shape_arranged_once(monkeypatch):
    """Most nonsense is given up for one and the same new shape of the town."""

    def once(network, font, shapes):
        key = repr((network, shapes))
        if key not in ARRANGED:
            ARRANGED[key] = arrange(network, font, shapes)
        return ARRANGED[key]

    monkeypatch.setattr("mapgen.layout.kept.resuming.arrange", once)


@cache
def sound():
    return kept_of(*laid_out(TOWN))


def spoilt(spoiler, **changes):
    kept = replace(SPOILERS[spoiler](sound()), **changes)
    return laid_out_anew(TOWN, parse_kept(kept_text(kept), "town.kept.json"))


@pytest.mark.parametrize("spoiler", SPOILERS)
def test_nonsense_that_claims_to_fit_the_map_gives_its_tracks_and_names(spoiler):
    """While the map is unchanged a drawing is taken at its word, however cramped, so long as it is one."""
    network, layout = spoilt(spoiler)
    check_routes(network, layout.geometry)
    assert list(track_faults(layout.geometry)) == []
    assert {name.station for name in layout.labels.names} == set(network.stations)


@pytest.mark.parametrize("spoiler", SPOILERS)
def test_nonsense_from_before_an_edit_gives_a_sound_layout(spoiler):
    assert layout_faults(*spoilt(spoiler, fingerprint="0" * 16)) == []
