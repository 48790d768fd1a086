import sys


def escape_time(cr: float, ci: float) -> int:
    zr = zi = 0.0
    for i in range(1000):
        zr2 = zr * zr
        zi2 = zi * zi
        if zr2 + zi2 > 16.0:
            return i
        zi = 2.0 * zr * zi + ci
        zr = zr2 - zi2 + cr
    return 1000


total = 0
for frame in range(int(sys.argv[1])):
    centre = frame * 0.000001 - 0.5
    for y in range(-39, 39):
        for x in range(-39, 39):
            total += escape_time(centre + x / 40.0, y / 40.0)
print(total)
