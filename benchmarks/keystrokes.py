"""The time from a keystroke in an editor to the language server's diagnostics."""

import json
import subprocess
import sys
import time
from functools import partial
from itertools import count
from threading import Timer as Alarm
from typing import Any

from benchmarks import generate
from benchmarks.launch import MAX_SECONDS, Command, RunFailed
from benchmarks.races import Race, Timer, Track

KEYSTROKES = "keystrokes"
FUNCTIONS = 182  # About 2,000 lines.
PYTHON_STARTS = 15  # Where Python starts in 13 ms, this is the 200 ms after which a delay is felt.


class _Editor:
    def __init__(self, track: Track) -> None:
        started = subprocess.Popen([track.jtcc, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        server = track.at_end.enter_context(started)
        alarm = Alarm(MAX_SECONDS, server.kill)
        alarm.start()
        track.at_end.callback(alarm.cancel)
        assert server.stdin and server.stdout
        self.requests, self.answers = server.stdin, server.stdout

    def tell(self, method: str, params: object, **more: int) -> Any:
        """Gives the next message that comes back."""
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        self.requests.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.requests.flush()
        if not (size := self.answers.readline().partition(b":")[2]):
            raise RunFailed("the language server gave no answer")
        while self.answers.readline().strip():
            pass
        return json.loads(self.answers.read(int(size)))


def _typing(line: str, errors: int, track: Track) -> tuple[Timer, Timer]:
    editor, versions = _Editor(track), count(2)
    source = generate.application(10 if track.quick else FUNCTIONS).source
    uri = (track.launcher.folder / "edited.jtp").as_uri()
    editor.tell("initialize", {"capabilities": {}}, id=1)
    opened = {"uri": uri, "languageId": "jtemplate", "version": 1, "text": source}
    editor.tell("textDocument/didOpen", {"textDocument": opened})

    def type_a_key() -> float:
        version, began = next(versions), time.perf_counter()
        change = {
            "textDocument": {"uri": uri, "version": version},
            "contentChanges": [{"text": source + line % version}],
        }
        found = editor.tell("textDocument/didChange", change)["params"]["diagnostics"]
        if sum(each["severity"] == 1 for each in found) != errors:
            raise RunFailed(f"the diagnostics are wrong: {found}")
        return time.perf_counter() - began

    return type_a_key, lambda: track.launcher.run(Command([sys.executable, "-c", "pass"])).wall_seconds


KEYSTROKE_RACES = tuple(
    Race(KEYSTROKES, title, "a start of Python", PYTHON_STARTS, partial(_typing, line, errors))
    for title, line, errors in [
        ("a sound program", "println(%d);", 0),
        ("an unfinished line", "println(%d", 1),
    ]
)
