"""A program that applies one expression to each row that it is given, for comparisons with other tools."""

import json

from support.harness import Workspace

PROGRAM = """
let apply = (a, b) => %s;
foreach (row in Json.parse(File.readText('-'))) {
    try { println(Json.stringify(apply(row[0], row?.[1]))); }
    catch (e) { println(Json.stringify({fault: e})); }
}
"""


class Evaluator(Workspace):
    def __init__(self, tmp_path_factory, expression):
        super().__init__(tmp_path_factory.mktemp("evaluator"))
        self.build(PROGRAM % expression, "--no-cache")

    def results(self, rows, **options):
        outcome = self.run("./main", stdin=json.dumps(rows).encode(), **options)
        assert outcome.code == 0, outcome.err
        return [json.loads(line) for line in outcome.stdout.split(b"\n")[:-1]]
