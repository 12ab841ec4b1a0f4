"""Whether a change lowers the score: of a drawing whose stops still slide, and of a finished one."""

from collections.abc import Collection, Sequence
from functools import cached_property

import numpy as np

from mapgen.compiler.graph.tracks import Tracks
from mapgen.layout.change.change import EVERY_REACH, change
from mapgen.layout.change.checks import is_sound
from mapgen.layout.change.drawing import Drawing, path_of
from mapgen.layout.change.leading import lead
from mapgen.layout.change.mending import Whole, mended
from mapgen.layout.change.release import Release
from mapgen.layout.compaction.compact import compact
from mapgen.layout.drafts.draft import Draft
from mapgen.layout.drafts.paths import Path, contracted
from mapgen.layout.drafts.seating import reseated, seated
from mapgen.layout.fitting import Turn, firmed, fitted, labels_near, near_faults, refitted
from mapgen.layout.score import Scored
from mapgen.quality import weights

GIVING_WAY = Turn(0.3, 50.0, 2, 1.5), Turn(0.6, 25.0, 1, 1.5), Turn(1.5, 25.0, 1, 1.5)
TRIAL_STEPS = 4  # of compaction, before a change is judged
LEAST_GAIN = 1.0  # a change that gains less may only have had more steps than the drawing before it
WORK_OF_A_CHANGE = 12
TRACKS_A_WORK = 30  # scoring and compacting so many takes as long as leading a run


class Rough:
    """All of the map gives way to a change, which costs little while there are no names."""

    def __init__(self, scored: Scored, steering: Tracks) -> None:
        self.work, self.scored, self.steering = 0.0, scored, steering

    @property
    def sliding(self) -> Draft:
        return self.scored.draft

    @cached_property
    def drawing(self) -> Drawing:
        draft = self.scored.draft
        lines, radius = [path.places for path in seated(draft)], float(draft.radii.values.max())
        return Drawing.of(draft.plan, self.steering, draft.frame.hub, lines, None, radius)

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
        return self.redraw([*others, *own])

    def redraw(self, paths: Sequence[Path]) -> bool:
        proposal = self.scored.draft.reshaped(paths)
        self.work += 4 + len(proposal.plan.ends) / TRACKS_A_WORK
        if not is_sound(proposal.frame):
            return False
        trial = compact(Scored(proposal), TRIAL_STEPS, self.scored.score)
        if trial.score >= self.scored.score - LEAST_GAIN:
            return False
        self.scored = compact(trial, 1)
        vars(self).pop("drawing", None)
        return True


class Finished:
    """Names stay in place. All levels give way to tracks that are led anew, unless only those `within` may move."""

    def __init__(self, whole: Whole, within: Collection[str] | None = None) -> None:
        self.work, self.whole, self.steering, self._within = 0.0, whole, whole.drawing.steering, within

    @property
    def drawing(self) -> Drawing:
        return self.whole.drawing

    @cached_property
    def sliding(self) -> Draft:
        draft = self.whole.scored.draft
        return Draft.of(draft.plan, draft.frame.hub, contracted(draft.plan, draft.paths, draft.frame.hub))

    @cached_property
    def _softened(self) -> float:
        """The score once names have yielded as they do in a trial, which is what tells a hopeful one."""
        draft = self.whole.scored.draft
        return fitted(draft, GIVING_WAY[:1], labels_near(draft, draft.stations[:0])).score

    def attempt(self, release: Release) -> bool:
        if self._within is None:
            led = lead(self.drawing, release)
            assert led is not None
            return self._give_way([path_of(*each, len(led.plan.ends)) for each in enumerate(led.lines)])
        changed = change(
            self.drawing, release, EVERY_REACH[: 2 if release.tracks else 1], within=self._within
        )
        self.work += WORK_OF_A_CHANGE + (4 * len(changed.excerpt.tracks) / TRACKS_A_WORK if changed else 0)
        if changed is None or changed.gain_over(self.drawing) < LEAST_GAIN:
            return False
        self.work += 2 + len(self.drawing.lines) / TRACKS_A_WORK
        return self._take(Whole(changed.drawing))

    def redraw(self, paths: Sequence[Path]) -> bool:
        sliding = self.sliding.reshaped(paths)
        return is_sound(sliding.frame) and self._give_way(reseated(sliding, self.sliding, self.drawing.lines))

    def refit(self) -> bool:
        self.work += len(self.drawing.lines) / 2
        return self._take(Whole.exactly(refitted(self.whole.scored.draft).draft, self.steering))

    def _give_way(self, paths: Sequence[Path]) -> bool:
        before, work = self.whole.scored, WORK_OF_A_CHANGE / 2 + 2 * len(paths) / TRACKS_A_WORK
        draft = before.draft.reshaped(paths)
        if not is_sound(draft.frame):
            return False
        shifted = draft.stations[np.abs(draft.stations - before.draft.stations) > weights.HOP / 2]
        soft = fitted(draft, GIVING_WAY[:1], labels_near(draft, shifted))
        self.work += work
        if soft.score > self._softened + weights.BEND / 4:
            return False
        self.work += 3 * work
        firm = firmed(fitted(soft.draft, GIVING_WAY[1:], near_faults(soft)))
        return self._take(Whole.exactly(firm.draft, self.steering))

    def _take(self, trial: Whole) -> bool:
        goal = self.whole.scored.score - LEAST_GAIN
        if trial.scored.faults and trial.scored.score - trial.scored.terms["faults"] < goal:
            self.work += WORK_OF_A_CHANGE * trial.scored.faults
            trial = mended(trial, is_edit=False, may_grow=False, within=self._within)
        if not trial.is_better_than(self.whole, LEAST_GAIN):
            return False
        self.whole = trial
        for name in ("sliding", "_softened"):
            vars(self).pop(name, None)
        return True
