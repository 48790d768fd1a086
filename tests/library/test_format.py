"""`format`, `sha256` and dates give what Python gives."""

import hashlib
import math
import time

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.evaluating import Evaluator

SPECIAL = "{inf: Float.infinity, '-inf': Float.negativeInfinity, nan: Float.nan}"


def maybe(*choices):
    return st.one_of(st.just(""), st.just(""), st.sampled_from(choices))


specs = st.tuples(
    maybe("<", ">", "^", "=", "*<", "0>", "é^", "0=", "_=", "<<"),
    maybe("+", "-", " "),
    maybe("", "z"),
    maybe("#"),
    maybe("0"),
    maybe(*map(str, range(1, 26))),
    maybe(",", "_"),
    maybe(".0", ".1", ".2", ".3", ".6", ".16", ".17", ".40", "."),
    maybe(*"bcdeEfFgGnosxX%q") | st.sampled_from("dxfeg"),
).map("".join)
values = st.one_of(
    st.integers(-(2**63), 2**63 - 1),
    st.integers(-1000, 100_000),
    st.floats(),
    st.builds(lambda digits, power: digits * 10.0**power, st.integers(-1000, 1000), st.integers(-8, 18)),
    st.text("aé😀 ", max_size=6),
)


def expected(value, spec):
    if isinstance(value, int) and value < 0 and spec.endswith(tuple("boxX")):
        value += 2**64
    try:
        return format(value, spec).encode().decode()
    except (ValueError, OverflowError):
        return None


@pytest.fixture(scope="module")
def formatter(tmp_path_factory):
    return Evaluator(tmp_path_factory, f"(typeof(a) == 'array' ? ({SPECIAL})[a[0]] : a).format(b)")


@settings(max_examples=settings().max_examples // 4)
@given(st.lists(values, min_size=12, max_size=12), st.lists(specs, min_size=25, max_size=25))
def test_format_agrees_with_python(formatter, some_values, some_specs):
    cases = [(value, spec) for value in some_values for spec in ["", *some_specs]]
    rows = [[[str(v)] if isinstance(v, float) and not math.isfinite(v) else v, spec] for v, spec in cases]
    for case, result in zip(cases, formatter.results(rows), strict=True):
        assert (None if isinstance(result, dict) else result) == expected(*case), case


def test_a_refusal_says_why(formatter):
    assert [each["fault"].split(": ", 1)[1] for each in formatter.results([[1.5, "x"], [1, "9" * 30]])] == [
        "Float.format: 'x' is no format for this value: it is for an integer, and this is a float",
        f"Integer.format: '{'9' * 30}' is no format for this value: "
        "a width or a precision can be a million at most",
    ]


def test_sha256_at_every_size_of_the_last_block(tmp_path_factory):
    texts = ["é" * (size % 2) + "a" * size for size in range(200)]
    digests = Evaluator(tmp_path_factory, "a.sha256()").results([[text] for text in texts])
    assert digests == [hashlib.sha256(text.encode()).hexdigest() for text in texts]


def test_dates_obey_source_date_epoch(tmp_path_factory):
    dates = Evaluator(tmp_path_factory, "Date.now().format(a)")
    layout = "%Y-%m-%d %H:%M:%S %a %b %j %-d %V %%é"
    fixed = {"SOURCE_DATE_EPOCH": "1700000000", "TZ": "XYZ-5:30"}
    assert dates.results([[layout], ["%z %Z %s"]], env=fixed) == [
        time.strftime(layout, time.gmtime(1700000000)),
        "+0000 UTC 1700000000",
    ]
    assert dates.results([["%z"]], env=fixed | {"SOURCE_DATE_EPOCH": ""}) == ["+0530"]
    assert "`%Q` in '%Q' is no directive" in dates.results([["%Q"]])[0]["fault"]
    assert "not 'today'" in dates.results([["%Y"]], env={"SOURCE_DATE_EPOCH": "today"})[0]["fault"]
