# jt: file record
from dataclasses import dataclass


@dataclass(frozen=True)
class SampleRecord:
    sample_field: bytes  # jt: field
