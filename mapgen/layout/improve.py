"""The search: propose a change, compact, score, and keep what is better. Every loop is bounded by work."""

from dataclasses import replace
from itertools import islice

from mapgen.layout.compaction.compact import compact
from mapgen.layout.draft import Draft
from mapgen.layout.moves import tails
from mapgen.layout.moves.snapping import forced_home, sent_across, stuck_spokes
from mapgen.layout.moves.turning import upright
from mapgen.layout.score import Scored

TRIAL_STEPS = 4  # of compaction, before a move is judged
SNAPPING = 1.0, 4.0  # times the usual pull
SPOKE_TRIALS = 2  # of each move
WORTH_A_TRIAL = 0.045  # of the score
SNAPPING_STEPS = 2
LEAST_GAIN = 0.1  # a move that gains less may only have had more steps than the draft before it
TURN_GAIN = 5.0  # for less, one more stop could turn a map on its side


def better(scored: Scored, proposal: Draft) -> Scored:
    """The proposal, compacted, if its score is then lower."""
    trial = compact(Scored(proposal), TRIAL_STEPS, scored.score)
    return trial if trial.score < scored.score - LEAST_GAIN else scored


def bend_tails(scored: Scored, trials: int) -> Scored:
    """Folds and unfolds tails, the likeliest first. A change that has failed is not tried again."""
    failed: list[tails.Change] = []
    for _ in range(trials):
        change = next((each for each in tails.tail_changes(scored.draft) if each not in failed), None)
        if change is None:
            break
        trial = better(scored, tails.changed(scored.draft, change))
        if trial is scored:
            failed.append(change)
        else:
            scored = compact(trial, 2)
    return scored


def fold_at_the_sides(scored: Scored) -> Scored:
    """A quick guess at what `bend_tails` will gain: one trial, of all the tails that set the sheet's size."""
    change = max(tails.tail_changes(scored.draft), key=len, default=None)
    return better(scored, tails.changed(scored.draft, change)) if change else scored


def stand_up(scored: Scored) -> Scored:
    """The better of the two upright ways round; the nearer, if they are much alike. The grid holds it so."""
    trials = [
        compact(Scored(replace(draft, regular=1.0)), 2 * TRIAL_STEPS) for draft in upright(scored.draft)
    ]
    return min(trials, key=lambda trial: trial.score + TURN_GAIN * trials.index(trial), default=scored)


def snap(scored: Scored) -> Scored:
    """Pulls spokes onto the grid ever harder. At its usual strength the grid then holds what it could not fetch."""
    for strength in SNAPPING:
        scored = compact(Scored(replace(scored.draft, regular=strength)), SNAPPING_STEPS)
    scored = compact(Scored(replace(scored.draft, regular=1.0)), 1)
    for move in (sent_across, forced_home):
        for columns in islice(stuck_spokes(scored.draft, WORTH_A_TRIAL * abs(scored.score)), SPOKE_TRIALS):
            scored = better(scored, move(scored, columns))
    return scored
