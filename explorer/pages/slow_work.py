"""The slow work that each page needs. It is asked for before a view runs, so views know nothing of jobs."""

from collections.abc import Callable, Hashable
from functools import lru_cache
from typing import TypeVar

from explorer.content import wording
from explorer.jobs.processes import WorkerProcess
from explorer.jobs.threads import PROOFS, SCANS, VIEWS, Jobs, Moment
from explorer.model.results import prism_result, prove, tetrahedron_result
from explorer.model.state import FAMILIES, Shape, State
from explorer.plots import against_t
from explorer.scans import angle_ranges, maps
from explorer.view_input import SlowResults
from hypcore import Certificate

_T = TypeVar("_T")
_PROVER = WorkerProcess()
#: Enough to decide the rounding of the digits that the page shows.
_PROOF_DIGITS = 16


@lru_cache(maxsize=256)
def _proof(shape: Shape) -> Certificate:
    return _PROVER.call(prove, State(shape=shape), _PROOF_DIGITS)


def gather(jobs: Jobs, state: State, last_used: str) -> SlowResults:
    """Ask for what this state needs, and return what is ready. `last_used` names the control last moved."""
    if state.page == "tetrahedron":
        solid = tetrahedron_result(state.angles, state.axis).solid
        slow = _scans(jobs, state, solid is not None, last_used)
        if solid:
            check = jobs.result(VIEWS, wording.jacobian_check, solid, start=Moment.RELEASED)
            slow = slow._replace(cross_check=check)
        if state.continuation:
            args = state.other_angles, against_t.window(state), against_t.FINE
            slow = slow._replace(fine_path=jobs.result(VIEWS, against_t.sample, *args, start=Moment.RELEASED))
        return slow

    prism = prism_result(state.shape).prism
    slow = _scans(jobs, state, prism is not None, last_used)
    if prism:
        proof = jobs.result(PROOFS, _proof, state.shape, start=Moment.RELEASED)
        check = jobs.result(VIEWS, wording.agreement, prism, start=Moment.RELEASED)
        slow = slow._replace(proof=proof, cross_check=check)
    if state.view == "map":
        spec = maps.MapSpec.of(state)
        end = maps.end_for(spec, spec.here(state))
        slow = slow._replace(
            fine_map=jobs.result(VIEWS, maps.scan, spec, maps.FINE, end, start=Moment.RELEASED)
        )
    return slow


def _scans(jobs: Jobs, state: State, exists: bool, last_used: str) -> SlowResults:
    """The range of each slider, and what follows from those: the volume's curve, and the way back."""

    def scan(work: Callable[..., _T], *args: Hashable, start: Moment = Moment.MOVING) -> _T | None:
        in_closed_form = state.page == "prism" and not state.shape.per_edge
        return work(*args) if in_closed_form else jobs.result(SCANS, work, *args, start=start)

    sliders, ranges = angle_ranges.slider_angles(state), {}
    for name, (deformation, value) in sliders.items():
        # A drag changes the ranges of the other sliders at every step, so those wait until it pauses.
        start = Moment.MOVING if name == last_used else Moment.PAUSED
        found = scan(angle_ranges.angle_range, deformation, start=start)
        if found and exists and not any(each.before < value < each.after for each in found.intervals):
            found = scan(
                angle_ranges.angle_range, deformation, value, start=Moment.PAUSED
            )  # a missed interval
        if found:
            ranges[name] = found
    slow = SlowResults(tuple(ranges.items()))

    if state.page == "prism" and state.view == "angle" and (name := FAMILIES[state.edge.family]) in ranges:
        slow = slow._replace(
            volume_curve=scan(angle_ranges.volume_curve, sliders[name].deformation, ranges[name])
        )
    if exists:
        return slow
    ends = {name: end for name, found in ranges.items() if (end := found.nearest_end(sliders[name].value))}
    complete = len(ranges) == len(sliders)
    if ends and (complete or last_used in ends):
        name = angle_ranges.best_slider(
            state, {name: inside for name, (inside, _) in ends.items()}, last_used
        )
        return slow._replace(
            boundary=scan(angle_ranges.boundary, name, sliders[name].deformation, *ends[name])
        )
    if complete:
        args = state.page, state.shape, state.angles, state.axis
        return slow._replace(nearby=jobs.result(SCANS, angle_ranges.nearby_state, *args, start=Moment.PAUSED))
    return slow
