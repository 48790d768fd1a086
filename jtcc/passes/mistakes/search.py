"""Finds the operations that inference shows to fail whenever they are reached, and warns of them.

Assumes that the module is the whole program. Facts only ever hold too much, so an operation that has no
result in any context has none when it runs. Keeps the module as it is.
"""

from itertools import islice

from jtcc.ir import ops
from jtcc.ir.graphs import postorder
from jtcc.ir.nodes import Code, Const, Module, Op, Position
from jtcc.messages.diagnostics import Diagnostics
from jtcc.messages.source import Span
from jtcc.passes.inference.facts import Context, constant_key, union
from jtcc.passes.inference.solver import infer_types
from jtcc.passes.inference.state import Inference
from jtcc.passes.mistakes import presence
from jtcc.passes.mistakes.rules import RULES, Mistake
from jtcc.passes.specialise.call_graph import all_callees, callees_of

MOST_WARNINGS = 30  # Each suggestion looks at every name.
_FROM_THE_TEXT = ("always-throws", "unknown-member")  # The front end has said as much already.


def infer_and_warn(module: Module) -> Inference:
    """With samples it gives what inference finds when it follows them, which is for an editor only."""
    state = infer_types(module)
    if module.diagnostics:
        count, asked_for = 0, presence.keys_asked_for(state)
        for op, contexts in _unguarded_operations(state).items():
            facts = [union([state.fact(context, arg) for context in contexts]) for arg in op.args]
            mistake = RULES[op.code](state, op, facts)
            if not mistake or not op.position or _follows_a_test_of_type(op, contexts[0]):
                continue
            if not (mistake.is_absence and _is_made_sure_of(state, op, contexts[0], mistake, asked_for)):
                _warn(module, module.diagnostics, op.position, mistake)
                if (count := count + 1) == MOST_WARNINGS:
                    break
    return _check_against_samples(module) if module.has_samples else state


def _check_against_samples(module: Module) -> Inference:
    from jtcc.passes.mistakes.model_reads import wrong_reads

    state = infer_types(module, follows_samples=True)
    for op, mistake in islice(wrong_reads(state, _unguarded_operations(state), MOST_WARNINGS), MOST_WARNINGS):
        if module.diagnostics and op.position:
            _warn(module, module.diagnostics, op.position, mistake)
    return state


def _unguarded_operations(state: Inference) -> dict[Op, list[Context]]:
    """Those that a rule covers and no `try` does, even in a caller, with the contexts that reach each."""
    contexts = postorder([state.main], all_callees, set())
    called_in_try = [
        callee
        for context in contexts
        for op in context.callees
        if context.outline.block_of[op].handler
        for callee in callees_of(context, op)
    ]
    guarded = {context.function for context in postorder(called_in_try, all_callees, set())}
    found: dict[Op, list[Context]] = {}
    for context in contexts:
        if context.function in guarded or context.function.is_library:
            continue
        for op, block in context.outline.block_of.items():
            is_open = op.code in RULES and block in context.reached and not block.handler
            if is_open and all(state.fact(context, arg) for arg in op.args):
                found.setdefault(op, []).append(context)
    return found


def _follows_a_test_of_type(op: Op, context: Context) -> bool:
    """Inference does not know what `typeof` gives, so it reaches the code for types that never come."""
    users = context.outline.users.get(op.args[0], [])
    callees = [user.args[0] for user in users if user.code is ops.CALL]
    codes = [callee.value for callee in callees if isinstance(callee, Const)]
    return any(isinstance(code, Code) and code.name == "typeof" for code in codes)


def _is_made_sure_of(
    state: Inference, op: Op, context: Context, mistake: Mistake, asked_for: set[str | None]
) -> bool:
    """A test of something else in the container excuses all but a likely misspelling."""
    key, questions = constant_key(op.args[1]), presence.questions_before(op, context)
    if key is not None and (key in asked_for or presence.names_key(questions, key)):
        return True
    holder = state.fact(context, op.args[0])
    return not mistake.has_near_name and presence.concerns(state, context, questions, holder)


def _warn(module: Module, diagnostics: Diagnostics, position: Position, mistake: Mistake) -> None:
    source, module.has_mistakes = module.sources[position.file], True
    if not any(diagnostics.has_met(name, position.file, position.line) for name in _FROM_THE_TEXT):
        start = source.offset_of(position.line, position.column)
        size = len(mistake.word) if source.text.startswith(mistake.word, start) else 1
        diagnostics.warning(mistake.name, Span(source, start, start + size), mistake.message, mistake.hint)
