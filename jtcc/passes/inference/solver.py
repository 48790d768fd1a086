"""Runs the rules to a fixed point. The rules for control flow and variables are here."""

from jtcc.ir import ops
from jtcc.ir.nodes import Module, Op
from jtcc.ir.opcode import Gives, Opcode
from jtcc.ir.types import OPAQUE, Kind
from jtcc.passes.inference import calls, containers, creation, methods, operators, samples
from jtcc.passes.inference.facts import FALSE, OPAQUE_VALUE, TRUE, CellSite, Context, Fact, Task, any_of
from jtcc.passes.inference.state import Inference, Rule

# These may be handed a value that does not exist yet. Any other operation then never runs.
TOLERATES_UNDEFINED = (ops.JUMP, ops.CELL_NEW)


def infer_types(module: Module, follows_samples: bool = False) -> Inference:
    state = Inference(module.main)
    state.places = {} if follows_samples else None
    while state.work or state.postponed:
        while state.work:
            task = state.work.popleft()
            state.queued.remove(task)
            _evaluate(state, task)
        postponed, state.postponed = state.postponed, {}
        state.may_create_context = True
        for task in postponed:
            _evaluate(state, task)
        state.may_create_context = False
    state.task = None
    return state


def _evaluate(state: Inference, task: Task) -> None:
    state.task = task
    context, op = task
    facts, args = context.facts, []
    for arg in op.args:
        args.append(facts.get(arg) or state.fact(context, arg))
    if all(args) or op.code in TOLERATES_UNDEFINED:
        result = _RULES.get(op.code, _as_declared)(state, context, op, args)
        if result:
            state.widen(context, op, result)


def _as_declared(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    if op.code.is_like_first:
        return args[0]
    if op.code.gives is Gives.PARTS_OF_FIRST:
        return creation.parts_of(state, context, op, args[0])
    if op.code.gives is Gives.STRING_OR_LAST:
        return Kind.STRING | args[-1] & ~Kind.ABSENT
    if op.code.fresh:
        return creation.fresh_container(state, context, op)
    return OPAQUE_VALUE if op.type is OPAQUE else any_of(op.code.yields)


def _jump(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    target = op.targets[0]
    for param, fact in zip(target.params, args, strict=True):
        state.widen(context, param, fact)
    state.reach(context, target)
    return 0


def _branch(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    for target, excluded in zip(op.targets, (FALSE, TRUE), strict=True):
        if args[0] != excluded:
            state.reach(context, target)
    return 0


def _throw(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    state.throw(args[0])
    return 0


def _catch(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    return state.read(context.thrown[context.outline.block_of[op]]) | Kind.STRING  # Run-time errors are text.


def _suspend(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    state.throw(_catch(state, context, op, args))  # It is resumed under the same handler.
    return OPAQUE_VALUE


def _load(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    return state.read(state.location_of(context, op.storage))


def _store(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    state.write(state.location_of(context, op.storage), args[0])
    return 0


def _cell_new(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    site = state.site(state.cells, (context, op), CellSite)
    state.write(site.content, args[0])
    return site.fact


def _cell_load(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    fact = 0
    for site in state.cells.among(args[0]):
        fact |= state.read(site.content)
    return fact


def _cell_store(state: Inference, context: Context, op: Op, args: list[Fact]) -> Fact:
    for site in state.cells.among(args[0]):
        state.write(site.content, args[1])
    return 0


_RULES: dict[Opcode, Rule] = {
    ops.JUMP: _jump,
    ops.BRANCH: _branch,
    ops.THROW: _throw,
    ops.CATCH: _catch,
    ops.SUSPEND: _suspend,
    ops.LOAD: _load,
    ops.STORE: _store,
    ops.CELL_NEW: _cell_new,
    ops.CELL_LOAD: _cell_load,
    ops.CELL_STORE: _cell_store,
    **operators.RULES,
    **creation.RULES,
    **containers.RULES,
    **methods.RULES,
    **calls.RULES,
    **samples.RULES,
}
