"""What the compiler expects a choice to add to the score, before any length exists. In bends of a single line."""

from mapgen.quality import weights

CROSSING = weights.CROSSING / weights.BEND
HIDDEN_TURN = weights.HIDDEN_TURN / weights.BEND
DOUBT = 25.0  # by which a shape may seem worse than another and still turn out better
CIRCLE = (
    0.85 * weights.CIRCLE / weights.BEND
)  # a true circle's credit, less the room that it is expected to waste
TURN = 1.02  # a quarter turn at a station, which may have to stay under its marker
STRAY = 0.9  # times the square of the quarter turns by which a dart misses the sketch
STRAY_UNPLACED = 0.5  # the share of that which is left when the sketch is not geography
SHARED_SIDE = 1.1  # two tracks leave a station on the same side, so that one must turn away
SHARED_SIDE_UNMARKED = 6.0  # the same at a junction, where no marker hides what cannot turn away
STAGGER = 2.0  # a line steps sideways inside a large station
UNFORKED = 5.0  # tracks leave a station from ports of their own, under a longer marker
STUB = 0.1  # the room taken by a track that leaves beside another and turns off afterwards
REROUTED = 0.15  # in crossings: a link that had to be led elsewhere than its sketch
KINKED = 0.5  # in crossings: a line that the order of tracks at a station forces to turn
DEAD_END_IN = 0.4  # a line ends heading in, where there is least room
HUB_KINK = 0.9  # a line leaves the hub a quarter turn from straight on
MINOR_HUB = 2.0  # times the share by which a hub has fewer lines than the busiest station
OFF_BEARING = 8.0  # a station lies a quarter turn from the bearing that its author wishes
OFF_CENTRE = 1.2  # for each link, times the square of the centre's distance from the middle, in map radii
