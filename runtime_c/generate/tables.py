"""Write the runtime's tables of constants as C, when the package is built."""

import sys
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path

SMALLEST_WIDE_POWER, LARGEST_WIDE_POWER = -292, 324


def wide_power_of_ten(exponent: int) -> int:
    """The top 128 bits of 10**exponent, rounded up."""
    power = Fraction(10) ** exponent
    power *= Fraction(2) ** (127 - power.numerator.bit_length() + power.denominator.bit_length())
    if power < 2**127:
        power *= 2
    return -(-power.numerator // power.denominator)


def powers_of_ten() -> str:
    exact = ", ".join(f"{10**exponent}u" for exponent in range(20))
    powers = map(wide_power_of_ten, range(SMALLEST_WIDE_POWER, LARGEST_WIDE_POWER + 1))
    wide = "".join(f"{{{power >> 64:#x}, {power % 2**64:#x}}},\n" for power in powers)
    return (
        f"static const uint64_t exact_powers_of_ten[] = {{{exact}}};\n"
        f"enum {{ SMALLEST_WIDE_POWER = {SMALLEST_WIDE_POWER} }};\n"
        f"static const uint64_t wide_powers_of_ten[][2] = {{\n{wide}}};\n"
    )


def simple_upper(letter: str) -> str:
    # Python has the full mappings. Where one is several letters, the simple one is the title case or nothing.
    return next(mapped for mapped in (letter.upper(), letter.title(), letter) if len(mapped) == 1)


def simple_lower(letter: str) -> str:
    return letter.lower()[0]


def case_pairs(name: str, convert: Callable[[str], str]) -> str:
    pairs = ((code, ord(convert(chr(code)))) for code in range(0x80, 0x20000))
    rows = "".join(f"{{{code}, {mapped}}},\n" for code, mapped in pairs if code != mapped)
    return f"static const CasePair {name}[] = {{\n{rows}}};\n"


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    (folder / "powers_of_ten.inc").write_text(powers_of_ten())
    (folder / "case_pairs.inc").write_text(
        case_pairs("upper_pairs", simple_upper) + case_pairs("lower_pairs", simple_lower)
    )
