"""What a run of the benchmarks found."""

from dataclasses import dataclass, field

from benchmarks.catalog import Benchmark
from benchmarks.implementations import JTCC, Implementation
from benchmarks.launch import Measurement


@dataclass
class Result:
    """One benchmark. An implementation with no measurement has a note that says why."""

    benchmark: Benchmark
    best: dict[Implementation, Measurement] = field(default_factory=dict)
    notes: dict[Implementation, str] = field(default_factory=dict)

    def ratio(self, *peers: Implementation) -> float | None:
        """jtcc's CPU time over that of the fastest of these peers, if all were measured."""
        if any(implementation not in self.best for implementation in (JTCC, *peers)):
            return None
        return self.best[JTCC].cpu_seconds / min(self.best[peer].cpu_seconds for peer in peers)


@dataclass(frozen=True)
class Growth:
    """One program at `size`, and at ten times that."""

    size: int
    small: Measurement
    large: Measurement

    @property
    def time_ratio(self) -> float | None:
        return self.large.cpu_seconds / self.small.cpu_seconds if self.small.cpu_seconds else None

    @property
    def memory_ratio(self) -> float:
        return self.large.peak_kib / self.small.peak_kib


@dataclass
class Results:
    programs: list[Result] = field(default_factory=list)
    # By compiler case, with the bare Python start among them. None when it could not be measured.
    compiler_seconds: dict[str, float | None] = field(default_factory=dict)
    # By the title of a kit case and its implementation. A string says why there is no measurement.
    kit: dict[tuple[str, Implementation], Measurement | str] = field(default_factory=dict)
    # By the name of a growth case. None when it failed.
    growth: dict[str, Growth | None] = field(default_factory=dict)
    # By the group and the title of a race: jtcc's seconds and the peer's, or why there are none.
    races: dict[tuple[str, str], tuple[float, float] | str] = field(default_factory=dict)
    failures: list[str] = field(default_factory=list)

    def in_group(self, group: str) -> list[Result]:
        return [result for result in self.programs if result.benchmark.group == group]
