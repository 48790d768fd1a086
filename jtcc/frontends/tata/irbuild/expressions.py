"""Picks the translation of each word."""

from collections.abc import Callable

from jtcc.frontends.tata import words
from jtcc.frontends.tata.irbuild import control, lists, names, objects, operators
from jtcc.frontends.tata.irbuild.context import NULL, Translator
from jtcc.frontends.tata.syntax import tree
from jtcc.installation.runtime_parts import missing_package_for
from jtcc.ir import ops
from jtcc.ir.builder import unboxed
from jtcc.ir.nodes import Value

Rule = Callable[[Translator, tree.Use], Value]


def _in_the_runtime(t: Translator, node: tree.Use) -> Value:
    code, values = words.RUNTIME_WORDS.get(node.word, words.REQUEST), t.arguments(node)
    if package := missing_package_for(str(code.symbol)):
        t.fail(ops.RAISE, unboxed(f"jtcc was built without {package}; install that package, then jtcc again"))
    method = [unboxed(node.word.removeprefix("http.").upper())] if code is words.REQUEST else []
    return t.emit(code, *method, *values)


# These open their own scope, since they also act outside it.
_OUTSIDE_THEIR_SCOPE: dict[str, Rule] = {
    "get": names.get,
    "set": names.set_,
    "assign": names.assign,
    "unset": names.unset,
    "oo.function": objects.function,
    **dict.fromkeys(["oo.object", "oo.inherits"], objects.definition),
}
_INSIDE_THEIR_SCOPE: dict[str, Rule] = {
    "{": lambda t, node: t.sequence(node.arguments),
    "(": lambda t, node: lists.new_list(t, *t.arguments(node)),
    "size": lists.size,
    **dict.fromkeys(["index", "rem", "replace"], lists.at_position),
    "subrange": lists.subrange,
    "union": lists.union,
    **dict.fromkeys(["overlap", "diff"], lists.select),
    "concat": operators.concat,
    "null": lambda t, node: NULL,
    **dict.fromkeys(["true", "false"], lambda t, node: unboxed(node.word == "true")),
    **dict.fromkeys(operators.ARITHMETIC, operators.arithmetic),
    "mod": operators.remainder,
    **dict.fromkeys(operators.RELATIONS, operators.comparison),
    **dict.fromkeys(["and", "or", "not"], operators.logic),
    **dict.fromkeys(["if", "when", "unless"], control.choice),
    "while": control.loop,
    **dict.fromkeys(words.ITERATORS, control.iterate),
    "oo.call": objects.call,
    "oo.send": objects.send,
    "oo.new": objects.copy,
    "oo.getp": objects.get_property,
    **dict.fromkeys(["oo.setp", "oo.assignp"], objects.put_property),
}


class FullTranslator(Translator):
    def expression(self, node: tree.Expression) -> Value:
        if isinstance(node, tree.Literal):
            return unboxed(node.value)
        self.at(node)
        if node.word in _OUTSIDE_THEIR_SCOPE:
            return _OUTSIDE_THEIR_SCOPE[node.word](self, node)
        with self.inside(self.program.scopes[node]):
            return _INSIDE_THEIR_SCOPE.get(node.word, _in_the_runtime)(self, node)
