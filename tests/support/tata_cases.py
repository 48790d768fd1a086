"""Many Tata snippets as one executable, since nothing can catch an error and compiling each would be slow."""

from support.harness import JTCC, capped

XSL = "<x:stylesheet version='1.0' xmlns:x='http://www.w3.org/1999/XSL/Transform'>{}</x:stylesheet>"


def stylesheet(instructions):
    """As a string literal."""
    return '"' + XSL.format(f"<x:template match='/'>{instructions}</x:template>") + '"'


class Cases:
    """A program has no arguments, so a file chooses the snippet that runs."""

    def __init__(self, folder, snippets, prelude=""):
        self.snippets, self.executable = list(snippets), folder / "cases"
        self.source = f"{prelude}\n" + "".join(
            f'when io.del "case{number}" {{ {snippet} }}\n' for number, snippet in enumerate(self.snippets)
        )
        (folder / "cases.tata").write_text(self.source)
        compiled = capped([JTCC, "--no-cache", "cases.tata"], folder)
        assert compiled.code == 0, compiled.err

    def run(self, workspace, snippet, **options):
        workspace.write(f"case{self.snippets.index(snippet)}", "")
        return workspace.run(self.executable, **options)

    def line_of(self, snippet):
        return self.source.partition(f'"case{self.snippets.index(snippet)}"')[0].count("\n") + 1
