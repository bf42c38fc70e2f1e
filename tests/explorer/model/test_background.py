from concurrent.futures import Future
from types import SimpleNamespace

from explorer.model import background


def test_during_a_drag_surveys_rest_in_proportion_to_their_cost(monkeypatch):
    now, begun = [0.0], []

    def survey(angle):
        begun.append(angle)
        now[0] += 1
        return angle

    def at_once(work, *args):
        job = Future()
        job.set_result(work(*args))
        return job

    clock = SimpleNamespace(monotonic=lambda: now[0], thread_time=lambda: now[0])
    monkeypatch.setattr(background, "time", clock)
    monkeypatch.setattr(background.SURVEYS, "submit", at_once)
    jobs = background.Background()
    jobs.latest(survey, 70, sparing=True)
    jobs.pending = False
    assert jobs.latest(survey, 71, sparing=True) == 70
    assert (begun, jobs.pending) == ([70], True)
    now[0] += 10
    jobs.latest(survey, 72, sparing=True)
    jobs.latest(survey, 73)  # the drag has ended
    assert begun == [70, 72, 73]
