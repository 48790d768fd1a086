import sys


def gcd(a: int, b: int) -> int:
    if a == b:
        return a
    if a > b:
        return gcd(a - b, b)
    return gcd(a, b - a)


divisor = 1
total = 0
for _ in range(int(sys.argv[1])):
    divisor = gcd(28388383 * divisor, 100101 * divisor)
    total += divisor
print(total)
