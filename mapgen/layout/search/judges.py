"""Whether a change lowers the score: of a drawing whose stops still slide, and of a finished one."""

from collections.abc import Collection

from mapgen.compiler.graph.tracks import Tracks
from mapgen.layout.change.change import EVERY_REACH, change
from mapgen.layout.change.checks import is_sound
from mapgen.layout.change.drawing import Drawing, path_of
from mapgen.layout.change.leading import lead
from mapgen.layout.change.mending import Whole, finished, mended
from mapgen.layout.change.release import Release
from mapgen.layout.compaction.compact import compact
from mapgen.layout.drafts.paths import contracted
from mapgen.layout.drafts.seating import seated
from mapgen.layout.fitting import Turn, firmed, fitted
from mapgen.layout.score import Scored

AGAIN = Turn(0.1, 50.0, 2, 0.0), Turn(0.2, 50.0, 2, 0.0), Turn(0.25, 30.0, 2), Turn(1.0, 15.0, 3)
TRIAL_STEPS = 4  # of compaction, before a change is judged
LEAST_GAIN = 1.0  # a change that gains less may only have had more steps than the drawing before it
WORK_OF_A_CHANGE = 12
TRACKS_A_WORK = 30  # scoring and compacting so many takes as long as leading a run


class Rough:
    """All of the map gives way to a change, which costs little while there are no names."""

    has_names = False

    def __init__(self, scored: Scored, steering: Tracks) -> None:
        self.work, self._steering = 0.0, steering
        self._take(scored)

    def _take(self, scored: Scored) -> None:
        draft = scored.draft
        lines, radius = [path.places for path in seated(draft)], float(draft.radii.values.max())
        self.scored, self.drawing = (
            scored,
            Drawing.of(draft.plan, self._steering, draft.frame.hub, lines, None, radius),
        )

    def attempt(self, release: Release) -> bool:
        draft, led = self.scored.draft, lead(self.drawing, release)
        assert led is not None
        others = [
            path for path in draft.paths if release.tracks.isdisjoint(step.track for step in path.steps)
        ]
        left = set(range(len(led.plan.ends))) - {step.track for path in others for step in path.steps}
        own = contracted(
            led.plan, [path_of(track, led.lines[track], len(led.lines)) for track in sorted(left)], led.hub
        )
        proposal = draft.reshaped([*others, *own])
        self.work += 4 + len(led.lines) / TRACKS_A_WORK
        if not is_sound(proposal.frame):
            return False
        trial = compact(Scored(proposal), TRIAL_STEPS, self.scored.score)
        if trial.score >= self.scored.score - LEAST_GAIN:
            return False
        self._take(compact(trial, 1))
        return True


class Finished:
    """A change is judged within its reach, and only one that gains there is tried on the whole score."""

    has_names = True

    def __init__(self, whole: Whole, within: Collection[str] | None = None) -> None:
        self.work, self.whole, self._within = 0.0, whole, within

    @property
    def drawing(self) -> Drawing:
        return self.whole.drawing

    def attempt(self, release: Release) -> bool:
        changed = change(
            self.drawing, release, EVERY_REACH[: 2 if release.tracks else 1], within=self._within
        )
        self.work += WORK_OF_A_CHANGE + (4 * len(changed.excerpt.tracks) / TRACKS_A_WORK if changed else 0)
        if changed is None or changed.gain_over(self.drawing) < LEAST_GAIN:
            return False
        self.work += 2 + len(self.drawing.lines) / TRACKS_A_WORK
        return self._take(Whole(changed.drawing))

    def refit(self) -> bool:
        """The widest change, in which all levels move: only so can the sheet shrink into room that others have made."""
        self.work += len(self.drawing.lines)
        draft = firmed(fitted(self.whole.scored.draft, AGAIN)).draft
        return self._take(finished(draft, self.drawing.steering, may_grow=False))

    def _take(self, trial: Whole) -> bool:
        goal = self.whole.scored.score - LEAST_GAIN
        if trial.scored.faults and trial.scored.score - trial.scored.terms["faults"] < goal:
            self.work += WORK_OF_A_CHANGE * trial.scored.faults
            trial = mended(trial, is_edit=False, may_grow=False, within=self._within)
        if (
            trial.scored.faults > self.whole.scored.faults
            or set(trial.missed) - set(self.whole.missed)
            or trial.scored.score >= goal
        ):
            return False
        self.whole = trial
        return True
