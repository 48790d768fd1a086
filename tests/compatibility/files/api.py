import subprocess
from pathlib import Path

import jtcc

print(jtcc.check("hello.jtp"), isinstance(jtcc.__version__, str))
for found in [*jtcc.check("wrong.jtp"), *jtcc.check("warns.jtp")]:
    print(type(found) is jtcc.Diagnostic, found.severity, found.file, found.line, found.column)
    print(found.end_line, found.end_column, found.source_line, bool(found.message), hasattr(found, "hint"))

compiled = jtcc.compile(Path("hello.jtp"), optimise=False, debug=True, cpu="native", cache=False)
print(type(compiled) is jtcc.Compiled, compiled.output, compiled.warnings, compiled.sources)
compiled = jtcc.compile("searches.jtp", "found", include=["lib"], static=True)
print(compiled.output, compiled.sources, subprocess.check_output(["./found"]))

done = jtcc.run("streams.jtp", ["a b"], stdin="1\n2\n", cwd="tree", env={"GREETING": "hi"}, timeout=50)
print(type(done) is jtcc.Finished, done.exit_code, repr(done.stdout), repr(done.stderr), done.warnings)
print(repr(jtcc.run("hello.jtp", newline="crlf").stdout), jtcc.run("throws.jtp").exit_code)

for name, options in [("wrong.jtp", {}), ("warns.jtp", {"warnings_as_errors": True}), ("none.jtp", {})]:
    try:
        jtcc.compile(name, **options)
    except jtcc.CompileError as error:
        print("CompileError", [each.severity for each in error.diagnostics])
    except jtcc.FatalError:
        print("FatalError")
print([issubclass(each, jtcc.Error) for each in (jtcc.CompileError, jtcc.FatalError, jtcc.InternalError)])
try:
    jtcc.run("endless.jtp", timeout=0.2)
except subprocess.TimeoutExpired:
    print("TimeoutExpired")
