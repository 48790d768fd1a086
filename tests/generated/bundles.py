"""A program and the files that it imports, as one text that can be shown and shrunk."""

import re

_HEADING = re.compile(r"^ *//// (\w+\.\w+)\n", re.MULTILINE)


def joined(main, others):
    return main + "".join(f"//// {name}\n{text}" for name, text in others.items())


def split(bundle, main_name):
    main, *rest = _HEADING.split(bundle)
    return {**dict(zip(rest[::2], rest[1::2], strict=True)), main_name: main}
