"""Filters, transforms and counts a list, again and again."""

import sys


def main(size: int) -> None:
    numbers = [n * 7919 % 10007 for n in range(1, 10001)]
    total = 0
    for turn in range(1, size + 1):
        divisor = 2 + turn % 5
        kept = [n for n in numbers if n % divisor != 0]
        shifted = [n + turn for n in kept]
        small = [n for n in shifted if not n > 8000]
        total += sum(1 for n in small if n % 2 == 1)
    print(total)


main(int(sys.argv[1]))
