"""Steps a linear congruential generator from many seeds."""

import sys


def main(size: int) -> None:
    total = 0
    for start in range(1, size + 1):
        seed = start
        for step in range(100):
            seed = (seed * 1103515245 + 12345) % 2147483648
            if seed % 3 == 0:
                total += step
    print(total)


main(int(sys.argv[1]))
