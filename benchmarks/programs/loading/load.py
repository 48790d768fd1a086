"""As load.jtp does, for CSV."""

import csv
import sys
import time

start = time.perf_counter()
with open(sys.argv[1], encoding="utf-8", newline="") as file:
    rows = list(csv.DictReader(file))
print(str(bool(rows)).lower(), f"{time.perf_counter() - start:.6f}", sep="\n")
