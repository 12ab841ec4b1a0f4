"""The price of each term of the score, in points. A bend of a single line costs `BEND` of them.

A *stiffness* is the price of the square of a miss, doubled; a *force* is the price of each unit of a miss.
Lengths are in the picture's units, of which a name's type is 14, and angles in radians.
"""

BUSY = 100  # stations, on a map that has the prices as they are stated

# Faults
FAULT = 2000.0  # a name that touches something or can be misread, or ink that touches ink
APART = 2.0  # stiffness of the least room between inks
NAMES_APART = 1.0  # stiffness of the least room round a name
NAMES_PUSH = 16.0  # the limit of its force

# The author's placing
BEARING = 18.0  # force, for each unit along the outermost circle. It must outweigh the grid and a kink
RING = 24.0  # force. It must outweigh NAMES_PUSH, so that a name looks for another place first
LABEL = 320.0  # a name is not on the side that its `label` asks for

# Simplicity
BEND = 120.0
HAIRPIN = 2.0 * BEND  # more, where a line turns twice the same way and so runs back
HIDDEN_TURN = 0.5 * BEND  # more, for a turn under the marker of an interchange
CROSSING = 1.6 * BEND
WOBBLE = 4.5  # force on a stretch between two bends that is shorter than WOBBLE_LENGTH
WOBBLE_LENGTH = 44.0
CORNER = 0.03  # stiffness of the room for a corner to be fully round
FOLD = 1.2 * BEND  # more, where a tail stops running away from the centre
PINWHEEL = 5 * BEND  # three tails or more are folded, all one way

# Coherence. The prices of a hub are for a map of 100 stations.
CIRCLE = 22 * BEND  # a credit, for a line that is a true circle
KINK = 100.0  # on any map: a line does not go straight through the hub
HUB_TURN = BEND  # more, where it clearly turns there; no less on a smaller map
SLIGHT_KINK = 0.08  # more, for each unit of its two spokes, where it is nearly straight
MINOR_HUB = 10 * BEND  # times the root of the share by which the hub has fewer lines than the busiest station
RINGED = 0.35  # the share of that which a true circle saves, since it gives the map a focus too
NO_HUB = 15.5 * BEND  # unless the middle is a circle
SWERVE = 3 * BEND  # on any map, for each line that goes round the hub without stopping
HUB_NAME = 0.45 * BEND  # on any map, for each unit by which the hub's name is too large for any disc
FORK = 0.008  # stiffness of the stretch from a station to a fork, beyond a HOP
RADIUS = 6.0  # each further one that arcs lie on
MARKER = 8.0  # force on a marker that is a HOP larger than its lines need

# Harmony
REGULAR = 0.24  # for each unit of spoke that is not on a multiple of GRID
GRID = 15.0  # degrees
ASKEW = 0.6  # more, where the spoke is nearly vertical or horizontal
UPRIGHT = 0.065  # a credit, for each unit of each line on the main spoke of each half axis
FREE_UPRIGHT = 3.0  # times as much, where no coordinates say which way lines run

# Balance
SHEET = 22.0  # times the stations to the power SHEET_GROWTH, for a sheet whose type is USUAL_TYPE
SHEET_GROWTH = 0.75
USUAL_TYPE = 10.0  # 100 × font size × √stations ÷ the sheet's diagonal
AMPLE_TYPE = 13.0  # type that is larger gains nothing
ROUND = 0.3  # the share of a sheet's size that goes by the map's radius, which keeps the map round
MISSHAPEN = 10.0  # times the sheet's stiffness, as the map differs from the shape that `look.sheet` asks for
SMALL_TYPE = 8.5
CRAMPED = 2.5  # times as stiff as the sheet, once type is smaller than that
LOPSIDED = 240.0  # times the square of the stations' mean place, in their mean radius
SPREAD = 2600.0  # stiffness of the angle between two crowded spokes of the hub; in a star, of its share
HOP = 40.0  # the length that every hop would like
SHORT_HOP = 1e-2  # stiffness
STRETCH = 0.14  # the limit of that force, so that only a tail which sets the sheet's size gives way
CRAMPED_HOP = 36.0  # the length below which a hop looks cramped, and is stiffer by TIGHT_HOP
HOP_GROWTH = 0.3, 0.2  # beyond a BUSY map, those two lengths grow as the number of stations to these powers
TIGHT_HOP = 0.05
LONG_HOP = 0.0045  # stiffness
EVEN = 1.5e-3  # stiffness of the difference between neighbouring hops
CAPACITY = 0.08  # stiffness of the length that sliding stops are expected to need
WALK = 0.04  # force on the length of a walk

# Topography
GEOGRAPHY = 14.0  # stiffness of a station's bearing, over the root of the number of stations
DISTANCE = 1.0  # the same of its radius, as a share of the map's, in the order of the true distances
INVENTED = 0.9  # the share of those that is left when the sketch is not geography
COMPASS = 40.0  # times the root of the number of stations, were every pair to lie 45° or more off its bearing
TOLERATED = 0.075, 0.09  # the shares of such pairs between which a city ceases to be recognised
LOST = 30.0  # times as much more, for each pair beyond that
AGAINST = 0.9 * BEND  # a hop is drawn running the opposite way to the true one
ZONE = 0.04  # force on a station that keeps a zone's boundary from being a circle

# Names
WRAP = 0.05  # times the square of a name's further rows
SLOT = 0.1  # times the rank of a name's place beside its marker
NAME_GAP = 0.008  # for each unit that a name stands further off than it must
FLIP = 30.0  # the names of neighbours on a steep run are on different sides of it
DOUBTFUL_BADGE = 14.0  # for each unit by which a badge is not clearly nearest to its own terminus
ON_WALK = 40.0  # a name lies in the way of a walk. It must outweigh a FLIP

# A kept layout
MOVED = 0.02  # force on each station
DISPLACED = 0.5 * BEND  # an edit moves a station so far that a reader notices

# What the router expects a new track to add to the terms above, for each unit of it
LENGTH = 0.14
CROWDED = 0.8  # more, right beside another track
# and for all of it
STEM = 0.2 * BEND  # it leaves its station along another track
TOO_SHORT = 290.0  # times the square of the share of a HOP that it lacks
STRAY = (
    BEND / 8
)  # at each end, times the root of its hops and the square of the quarter turns off its true way
