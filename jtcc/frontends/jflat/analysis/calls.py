"""Finds what a call means, and chooses between overloads."""

from jtcc.frontends.jflat.analysis.builtins import PRINTERS, find_builtin
from jtcc.frontends.jflat.analysis.checker import Checker
from jtcc.frontends.jflat.analysis.classes import class_hint
from jtcc.frontends.jflat.analysis.model import (
    BOOL,
    NULL,
    UNKNOWN,
    VOID,
    Class,
    Method,
    Primitive,
    Signature,
    Type,
    fits,
)
from jtcc.frontends.jflat.syntax import tree
from jtcc.messages.suggestions import did_you_mean


def check_call(checker: Checker, node: tree.Call) -> Type:
    receiver = checker.value(node.receiver) if node.receiver else checker.owner
    given = Signature(node.name, tuple(map(checker.value, node.arguments)))
    is_bare = not node.receiver and not node.is_new
    if is_bare and node.name == "print":
        return _print(checker, node, given)
    if is_bare and (builtin := find_builtin(node.name, len(node.arguments), checker.owner.is_library)):
        if not _accepts(builtin.parameters, given.parameters):
            checker.fail(node, f"expected `{Signature(node.name, builtin.parameters)}`, found `{given}`")
        return builtin.result
    if not node.receiver and (made := checker.program.classes.get(node.name)):
        _choose(checker, node, given, list(made.constructors.values()))
        return made
    if node.is_new:
        return checker.fail(node, f"there is no class `{node.name}`", class_hint(node.name, checker.program))
    if receiver is UNKNOWN:
        return UNKNOWN
    if not isinstance(receiver, Class):
        return checker.fail(node, f"expected an object with a method `{node.name}`, found {receiver}")
    return _method(checker, node, given, receiver)


def _print(checker: Checker, node: tree.Call, given: Signature) -> Type:
    if not node.arguments:
        checker.fail(node, "`print` needs something to print")
    for argument, type in zip(node.arguments, given.parameters, strict=True):
        if type not in (*PRINTERS, BOOL, UNKNOWN):
            hint = "print its `toCharArray()`" if str(type) == "String" else None
            checker.fail(argument, f"expected int, float, char, bool or char[], found {type}", hint)
    return VOID


def _method(checker: Checker, node: tree.Call, given: Signature, receiver: Class) -> Type:
    methods = receiver.all_methods()
    candidates = [method for method in methods if method.signature.name == node.name]
    if node.name == "main":
        return checker.fail(node, "`main` cannot be called")
    if not candidates:
        hint = did_you_mean(node.name, [method.signature.name for method in methods])
        hint = hint or (None if node.receiver else class_hint(node.name, checker.program))
        return checker.fail(node, f"class `{receiver}` has no method `{node.name}`", hint)
    chosen = _choose(checker, node, given, candidates)
    return chosen.result if chosen else UNKNOWN


def _accepts(parameters: tuple[Type, ...], arguments: tuple[Type, ...]) -> bool:
    return len(parameters) == len(arguments) and all(map(_takes, parameters, arguments))


def _takes(parameter: Type, argument: Type) -> bool:
    """Unlike an assignment, a call does not take `null` for the zero of a primitive."""
    if argument is NULL and isinstance(parameter, Primitive):
        return parameter is UNKNOWN
    return fits(argument, parameter)


def _choose(checker: Checker, node: tree.Call, given: Signature, candidates: list[Method]) -> Method | None:
    fitting = [method for method in candidates if _accepts(method.signature.parameters, given.parameters)]
    best = [
        method
        for method in fitting
        if all(_accepts(other.signature.parameters, method.signature.parameters) for other in fitting)
    ]
    if len(best) != 1 and any(UNKNOWN in method.signature.parameters for method in candidates):
        return None  # The one that was meant may be that with the error.
    listed = [f"`{method.signature}`" for method in fitting or candidates]
    if not fitting:
        made = None if node.receiver else checker.program.classes.get(node.name)
        hint = "constructors are not inherited" if made and made.parent else None
        checker.fail(node, f"expected {' or '.join(listed)}, found `{given}`", hint)
    elif len(best) == 1:
        checker.check_access(node, str(best[0].signature), best[0].owner, best[0].node.is_private)
        checker.program.callees[node] = best[0]
        return best[0]
    elif UNKNOWN not in given.parameters:
        checker.fail(node, f"`{given}` fits {' and '.join(listed)} equally well")
    return None
