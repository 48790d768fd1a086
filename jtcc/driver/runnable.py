"""Code for `--jit`, as the cache keeps it. It is all plain data, so that `marshal` can carry it."""


class Runnable:
    def __init__(self, objects: list[bytes]) -> None:
        self.objects = objects

        # The rest is for quick code, whose texts and positions lie outside its objects.
        self.is_quick = False
        self.texts: list[bytes] = []
        self.positions, self.position_names = b"", b""
        self.switch_point_count = 0
        self.checksum = 0  # Of its LLVM assembly, by which the optimiser knows that it has the same program.
        self.long_runs = 0  # How often it has run for long enough to start the optimiser.

        # What lets a later version of the program take over the objects: see passes/tiers/outline.py.
        self.outline = ""
        self.outline_positions: list[int] = []  # Where each of the positions is among those of the outline.
        self.has_mistakes = False

    @classmethod
    def of(cls, fields: dict[str, object]) -> "Runnable":
        runnable = cls([])
        vars(runnable).update(fields)
        return runnable
