"""Cases in which jtcc and one peer do the same work, and the target is the ratio of their wall times."""

from collections.abc import Callable, Sequence
from contextlib import ExitStack
from dataclasses import dataclass

from benchmarks.launch import Launcher, RunFailed
from benchmarks.results import Results

Timer = Callable[[], float]


class PeerMissing(Exception):
    pass


@dataclass(frozen=True)
class Track:
    jtcc: str
    quick: bool
    launcher: Launcher
    at_end: ExitStack


@dataclass(frozen=True)
class Race:
    group: str
    title: str
    peer: str
    limit: float
    prepare: Callable[
        [Track], tuple[Timer, Timer]
    ]  # Gives jtcc's timer and the peer's. Each checks its answer.
    most_runs: int = 100


def time_races(
    races: Sequence[Race], jtcc: str, runs: int, quick: bool, launcher: Launcher, results: Results
) -> None:
    for race in races:
        key = race.group, race.title
        try:
            with ExitStack() as at_end:
                own, peer = race.prepare(Track(jtcc, quick, launcher, at_end))
                times = [(own(), peer()) for _ in range(min(runs, race.most_runs))]
            results.races[key] = min(each for each, _ in times), min(each for _, each in times)
        except PeerMissing:
            results.races[key] = "missing"
        except RunFailed as failure:
            results.races[key] = "FAILED"
            results.failures.append(f"{race.title}: {failure}")
