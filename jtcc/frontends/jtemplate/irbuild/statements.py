"""Picks the translation of each kind of statement, and translates the branching ones."""

from jtcc.frontends.jtemplate.irbuild import exits, loops, variables
from jtcc.frontends.jtemplate.irbuild.conditions import require
from jtcc.frontends.jtemplate.irbuild.context import Translator
from jtcc.frontends.jtemplate.irbuild.templates import Renderer
from jtcc.frontends.jtemplate.irbuild.traced_templates import TracedRenderer
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.ir import ops
from jtcc.ir.builder import boxed, unboxed
from jtcc.ir.types import VOID


def statement(t: Translator, node: tree.Statement) -> None:
    t.at(node)
    match node:
        case tree.Evaluate():
            t.expression(node.expression)
        case tree.Block():
            variables.open_scope(t, t.program.scopes[node])
            t.statements(node.statements)
        case tree.If():
            _if(t, node)
        case tree.Return():
            _return(t, node.value)
        case tree.Loop():
            loops.loop(t, node)
        case tree.ForEach():
            loops.iterate(t, node.iteration, lambda: statement(t, node.body))
        case tree.Switch():
            _switch(t, node)
        case tree.Jump():
            exits.leave(t, node.keyword)
        case tree.Throw():
            value = t.expression(node.value)
            t.at(node).fail(ops.THROW, value)
        case tree.Try():
            exits.try_statement(t, node)
        case tree.Import():
            t.statements(t.program.imported[node])
        case tree.Render():
            t.leave((TracedRenderer if t.trail else Renderer)(t, node).render())


def _if(t: Translator, node: tree.If) -> None:
    after = t.new_block()
    while node.if_false:
        otherwise = t.new_block()
        require(t, node.condition, otherwise)
        statement(t, node.if_true)
        t.jump(after)
        t.enter(otherwise)
        variables.open_scope(t, t.program.scopes[node.if_false])
        match node.if_false.statements:
            case [tree.If() as node]:  # A chain of `else if` shares one exit.
                continue
            case last:
                t.statements(last)
                break
    else:
        require(t, node.condition, after)
        statement(t, node.if_true)
    t.fall_into(after)


def _return(t: Translator, value: tree.Expression | None) -> None:
    # Each arm returns by itself, which leaves a call there in tail position.
    while isinstance(value, tree.Conditional):
        otherwise = t.new_block()
        require(t, value.condition, otherwise)
        _return(t, value.if_true)
        t.enter(otherwise)
        value = value.if_false
    exits.leave(t, "return", t.expression(value) if value else boxed(VOID))


def _switch(t: Translator, node: tree.Switch) -> None:
    subject = t.expression(node.subject)
    for case in node.cases[:-1]:
        if case.value is None:
            message = "STM-00 the default case in a switch statement should be the last case"
            t.at(node).fail(ops.RAISE, unboxed(message))
    variables.open_scope(t, t.program.scopes[node])
    bodies, after = [t.new_block() for _ in node.cases], t.new_block()
    for case, body in zip(node.cases, bodies, strict=True):
        if case.value:
            t.jump_if(t.emit(ops.EQUAL, subject, t.expression(case.value)), body)
        else:
            t.jump(body)
    t.jump(after)
    t.regions.append(exits.JumpTargets({"break": after}))
    for case, body in zip(node.cases, bodies, strict=True):
        t.fall_into(body)
        t.statements(case.statements)
    t.regions.pop()
    t.fall_into(after)
