"""Put a run's tables and chart into the performance page."""

import os
import platform
import re
from collections.abc import Mapping
from pathlib import Path

from benchmarks.implementations import ROOT, Implementation

PAGE = ROOT / "docs" / "performance.md"
START, END = "<!-- results -->", "<!-- /results -->"
RESULTS = re.compile(f"{START}.*?{END}", re.DOTALL)


def page_has_markers() -> bool:
    return PAGE.is_file() and RESULTS.search(PAGE.read_text(encoding="utf-8")) is not None


def write_docs(tables: str, chart: str, versions: Mapping[Implementation, str], runs: int) -> None:
    setup = [
        f"- Hardware: {_processor()}, {os.cpu_count()} cores, {_memory_gib():.0f} GiB, "
        f"{platform.system()} on {platform.machine()}",
        f"- Each figure is the fastest of {runs} interleaved runs. CPython and Jinja2 run once, "
        "except in the generator kit's table.",
        *(f"- {implementation.title}: {version}" for implementation, version in versions.items()),
    ]
    block = "\n".join([START, "", tables, "### Hardware and versions", "", *setup, "", END])
    page = RESULTS.sub(lambda _: block, PAGE.read_text(encoding="utf-8"), count=1)
    PAGE.write_text(page, encoding="utf-8")
    PAGE.with_suffix(".svg").write_text(chart, encoding="utf-8")


def _processor() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"^model name\s*: (.+)", info.read_text() if info.exists() else "", re.MULTILINE)
    return model[1] if model else "unknown processor"


def _memory_gib() -> float:
    return os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
