"""Reports names that have no variable where they stand."""

from jtcc.frontends import trees
from jtcc.frontends.jtemplate.analysis.model import Program, Scope, Variable
from jtcc.frontends.jtemplate.analysis.names import ForwardUse
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.messages.diagnostics import Diagnostics
from jtcc.messages.suggestions import did_you_mean

MOST_SUGGESTIONS = 30  # Each looks at every name in scope.

_FOREIGN_NAMES = {
    **dict.fromkeys(["null", "undefined", "nil", "None"], "the value that stands for nothing is `Void`"),
    **{name: f"write `{name.lower()}`" for name in ("True", "False")},
    **{name: f"it is a method of strings: `text.{name}()`" for name in ("parseInt", "parseFloat")},
    "console": "print with `println(...)`, or to standard error with `eprintln(...)`",
    "Object": "a map has its own methods, such as `map.keys()` and `map.values()`",
    "Number": "write `text.parseInt()` or `text.parseFloat()`",
    "Error": "any value can be thrown: `throw 'message';`",
    "Infinity": "write `Float.infinity`",
    "require": "write `import 'file.jtp';`",
    "process": "see `args`, `env` and `exit(code)`",
    "arguments": "name a last parameter with three dots: `function(rest...)`",
    "self": "the receiver is `this`",
    "len": "write `value.length()`",
}


def _stores_to(node: trees.Located, target: tree.Expression) -> bool:
    return isinstance(node, tree.Assign | tree.Declare) and node.target is target


class Undeclared:
    def __init__(self, program: Program, diagnostics: Diagnostics) -> None:
        self.program = program
        self.diagnostics = diagnostics
        self.count = 0

    def check(self, name: tree.Name, scope: Scope, later: Variable | None, is_assigned: bool) -> None:
        """Only `instructions`, or a function that never changes, may be used above its declaration."""
        if later is None:
            where = " outside a function" if name.name == "this" else ""
            hint = self._hint(name.name, scope, is_assigned)
            self.diagnostics.error(name.span, f"`{name.name}` is not declared{where}", hint)
            return
        first = later.declarations[0] if later.declarations else None
        is_fixed_function = isinstance(later.only_value, tree.FunctionLiteral)
        if not is_fixed_function and not tree.is_instructions(first and first.value):
            hint = f"it is declared on line {first.span.line}" if first else None
            self.diagnostics.error(name.span, f"`{name.name}` is used before its declaration", hint)

    def check_destructuring(self, uses: list[ForwardUse]) -> set[str]:
        """Gives the names that `let [a, b] = …` was meant to declare. If all exist, it only throws."""
        program, meant = self.program, set[str]()
        missing = {use.name for use in uses if use.later is None}
        for target in (each for each in program.targets if missing and isinstance(each, tree.ArrayLiteral)):
            parts = trees.walk([target])
            if names := {each.name for each in parts if isinstance(each, tree.Name) and each in missing}:
                hint = "declare each variable by itself: `let a = value[0];`"
                self.diagnostics.error(target.span, "there is no destructuring", hint)
                program.unguarded = [each for each in program.unguarded if not _stores_to(each, target)]
                meant |= names
        return meant

    def _hint(self, name: str, scope: Scope, is_assigned: bool) -> str | None:
        self.count += 1
        if name in _FOREIGN_NAMES or name == "this" or self.count > MOST_SUGGESTIONS:
            return _FOREIGN_NAMES.get(name)
        if any(name in each.templates for each in scope.outwards()):
            return f"a template becomes a function when it has `instructions for {name}(...) {{ ... }}`"
        for variable in self.program.all_variables:
            if variable.name == name and variable.declarations:
                line = variable.declarations[0].span.line
                return f"the `{name}` of line {line} lasts only to the end of its block"
        visible = {known for each in scope.outwards() for known in each.variables} | self.program.predefined
        return did_you_mean(name, visible) or (f"declare it with `let {name} = ...`" if is_assigned else None)
