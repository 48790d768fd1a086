"""What worked with a released version still gives the same result.

`compatibility/` only grows. Add cases and files, and record them with a released version; never change or
remove one to make this pass. `--update-snapshots` leaves it alone. Only a wrong result may be corrected.
"""

from pathlib import Path

import pytest
from compatibility.transcripts import CASES, FOLDER, result_file, transcript
from support.harness import JTCC


@pytest.mark.parametrize("name", CASES)
def test_a_released_result_still_holds(name):
    expected, found = result_file(name).read_bytes(), transcript(name, Path(JTCC).parent)
    assert found.decode(errors="surrogateescape") == expected.decode(errors="surrogateescape")


def test_no_result_has_lost_its_case():
    assert set((FOLDER / "results").iterdir()) == set(map(result_file, CASES))
