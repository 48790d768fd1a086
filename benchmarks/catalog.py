"""The benchmark programs, with their sizes and the answer that every implementation must print."""

import csv
from dataclasses import dataclass
from pathlib import Path

from benchmarks.implementations import BUN, CLANG, CPYTHON, JINJA2, JITS, JTCC, NODE, Implementation

PROGRAMS = Path(__file__).resolve().parent / "programs"
TYPED, DYNAMIC, PLAIN, TEMPLATES, JFLAT, TATA = GROUPS = (
    "typed",
    "dynamic",
    "plain",
    "templates",
    "jflat",
    "tata",
)
GROUP_PEERS = {
    TYPED: (CLANG, *JITS),
    DYNAMIC: JITS,
    PLAIN: (NODE, BUN),  # They are written as one writes JavaScript.
    TEMPLATES: (CLANG, *JITS, JINJA2),
    JFLAT: (CLANG,),
    TATA: (CPYTHON,),
}
GROUP_EXTENSIONS = {JFLAT: ".jf", TATA: ".tata"}  # Where jtcc compiles something other than JTemplate.
GROUP_TITLES = {group: group.capitalize() for group in GROUPS} | {JFLAT: "JFlat"}
CLASSICS = ("fib", "gcd", "mandelbrot")  # The benchmarks of the language's 2009 report; also in Python.


@dataclass(frozen=True)
class Workload:
    size: int
    answer: str


@dataclass(frozen=True)
class Benchmark:
    group: str
    name: str
    full: Workload  # Sized so that the fastest implementation runs for at least 0.2 s.
    quick: Workload

    @property
    def peers(self) -> tuple[Implementation, ...]:
        peers = GROUP_PEERS[self.group]
        return (*peers, CPYTHON) if self.name in CLASSICS else peers

    def source(self, implementation: Implementation) -> Path:
        extension = implementation.extension
        if implementation is JTCC:
            extension = GROUP_EXTENSIONS.get(self.group, extension)
        return PROGRAMS / self.group / self.name / f"{self.name}{extension}"


def _plain_programs() -> list[Benchmark]:
    _, *rows = csv.reader((PROGRAMS / PLAIN / "workloads.csv").read_text(encoding="utf-8").splitlines())
    return [
        Benchmark(PLAIN, name, Workload(int(size), answer), Workload(int(quick_size), quick_answer))
        for name, size, answer, quick_size, quick_answer in rows
    ]


BENCHMARKS = (
    Benchmark(TYPED, "fib", Workload(41, "165580141"), Workload(20, "6765")),
    Benchmark(TYPED, "gcd", Workload(1_200_000, "1200000"), Workload(50, "50")),
    Benchmark(TYPED, "mandelbrot", Workload(40, "98095806"), Workload(1, "2456422")),
    Benchmark(TYPED, "sieve", Workload(250, "10386818"), Workload(2, "83076")),
    Benchmark(TYPED, "spectral_norm", Workload(2200, "1274224152376"), Workload(40, "1274167287629")),
    Benchmark(TYPED, "fannkuch", Workload(6_000_000, "38926144 44"), Workload(5000, "18400 16")),
    Benchmark(TYPED, "sort", Workload(40, "722131"), Workload(1, "12248")),
    Benchmark(TYPED, "grid", Workload(15_000, "2055908959455"), Workload(5, "2040042359375")),
    Benchmark(DYNAMIC, "nbody", Workload(5_000_000, "334917465861"), Workload(500, "327110018371")),
    Benchmark(DYNAMIC, "richards", Workload(6_000_000, "474443796 8984"), Workload(1000, "98334389 6431")),
    Benchmark(DYNAMIC, "binary_trees", Workload(17, "29272752 262143"), Workload(6, "4016 127")),
    Benchmark(DYNAMIC, "word_count", Workload(5_000_000, "100000 2222220135"), Workload(5000, "4888 46476")),
    Benchmark(DYNAMIC, "higher_order", Workload(60_000, "137046"), Workload(20, "109508")),
    Benchmark(DYNAMIC, "scanner", Workload(4000, "483728"), Workload(2, "833583")),
    Benchmark(
        DYNAMIC,
        "exceptions",
        Workload(15_000_000, "15000000 291122 376654"),
        Workload(2000, "2000 543258 620198"),
    ),
    Benchmark(DYNAMIC, "interpreter", Workload(5_000_000, "915859 499127"), Workload(2000, "689634 201")),
    *_plain_programs(),
    Benchmark(TEMPLATES, "html_table", Workload(3000, "530886578 471769"), Workload(3, "531699 325822")),
    Benchmark(TEMPLATES, "classes", Workload(2500, "1050837450 647436"), Workload(3, "1258866 369594")),
    Benchmark(TEMPLATES, "nested", Workload(10_000, "662657930 109814"), Workload(3, "198254 563085")),
    Benchmark(JFLAT, "recursion", Workload(41, "165580141"), Workload(20, "6765")),
    Benchmark(JFLAT, "matrix_product", Workload(80, "89.327110"), Workload(3, "194.029832")),
    Benchmark(JFLAT, "virtual_calls", Workload(80_000, "221627"), Workload(5, "239743")),
    Benchmark(TATA, "arithmetic", Workload(400_000, "660005064"), Workload(20, "36375")),
    Benchmark(TATA, "filtering", Workload(3000, "6918326"), Workload(3, "9859")),
    Benchmark(TATA, "messages", Workload(2_000_000, "3997070657996"), Workload(50, "108868")),
)
