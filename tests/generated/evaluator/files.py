"""Files, held in memory. Whatever would fail has no answer, since its message comes from the system."""

from generated.evaluator import models
from generated.evaluator.values import NoAnswer, require, text


class Files:
    def __init__(self):
        self.contents, self.writers, self.readers = {}, {}, {}

    def functions(self):
        return {
            "File.writeText(path: text, text: text)": self.write_text,
            "File.readText(path: text)": self.read_text,
            "File.exists(path: text)": lambda path: _checked(path) in self.contents,
            "File.delete(path: text)": lambda path: self.contents.pop(_checked(path), None) is not None,
            "File.openForWriting(handle: text, path: text)": self.open_for_writing,
            "File.openForReading(handle: text, path: text)": self.open_for_reading,
            "File.writeln(handle: text, values: rest)": self.write_line,
            "File.readln(handle: text)": self.read_line,
            "File.eof(handle: text)": lambda handle: not self.unread(handle),
            "File.close(handle: text)": self.close,
            "Data.load(path: text)": lambda path: models.load(path, self.read_text(path)),
        }

    def write_text(self, path, content):
        has_changed = self.contents.get(_checked(path)) != content
        self.contents[path] = content
        return has_changed

    def read_text(self, path):
        require(path in self.contents and path not in self.writers.values())
        return self.contents[path]

    def open_for_writing(self, handle, path):
        require(handle not in self.writers | self.readers and "/" not in path)
        self.write_text(path, "")
        self.writers[handle] = path

    def open_for_reading(self, handle, path):
        require(handle not in self.writers | self.readers)
        self.readers[handle] = self.read_text(path)

    def write_line(self, handle, items):
        require(self.writers.get(handle) in self.contents)
        self.contents[self.writers[handle]] += "".join(map(text, items)) + "\n"

    def unread(self, handle):
        require(handle in self.readers)
        return self.readers[handle]

    def read_line(self, handle):
        require(self.unread(handle))
        line, _, self.readers[handle] = self.readers[handle].partition("\n")
        return line

    def close(self, handle):
        require(handle in self.writers | self.readers)
        del (self.writers if handle in self.writers else self.readers)[handle]


def _checked(path):
    """A program may only touch a file in its own folder, or in `out` below it."""
    name = path.removeprefix("out/")
    if "/" in name or "." not in name.strip(".") or len(name) > 100:
        raise NoAnswer("an unusual path")
    return path
