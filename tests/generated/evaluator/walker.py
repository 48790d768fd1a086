"""Runs a program by walking its tree. `cells` maps each variable in reach to where its value is."""

from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from generated.evaluator import values
from generated.evaluator.imports import whole_program
from generated.evaluator.library import Exit, Library
from generated.evaluator.names import Names
from generated.evaluator.templates import render
from generated.evaluator.values import VOID, Function, NoAnswer, Thrown, truth
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.frontends.trees import Node, children, parts

MOST_STEPS, DEEPEST_CALL = 20_000, 20


class Evaluation(NamedTuple):
    output: str
    code: int
    share_run: float  # Of the program's statements and expressions.
    passed: frozenset = frozenset()  # The `place_of` each read, call and assignment that ever worked.


@dataclass
class Cell:
    value: object = None  # None until the declaration has run.


class Break(Exception):
    pass


class Continue(Exception):
    pass


class SkipChain(Exception):
    pass


class Return(Exception):
    def __init__(self, value):
        self.value = value


def evaluate(source):
    program = whole_program(source)
    walker, code = Walker(program), 0
    try:
        walker.run(program)
    except Thrown:
        code = 1
    except Exit as leaving:
        code = leaving.code
    except (Break, Continue, Return, RecursionError) as cause:
        raise NoAnswer(type(cause).__name__) from None
    passed = frozenset(map(place_of, walker.passed))
    return Evaluation("".join(walker.library.output), code, len(walker.visited) / _size(program), passed)


def place_of(node):
    """The calls of `f(1)(2)` have one position, so the last number tells them apart."""
    kind = next(kind for kind in (tree.Index, tree.Call, tree.Assign) if isinstance(node, kind))
    is_repeated = kind is tree.Call and isinstance(node.callee, tree.Call)
    depth = place_of(node.callee)[-1] + 1 if is_repeated else 0
    return node.span.source.name, node.span.line, node.span.column, kind.__name__, depth


def _size(node):
    return isinstance(node, tree.Expression | tree.Statement) + sum(map(_size, children(node)))


def _source_of(part):
    if isinstance(part, Node):
        return type(part), [_source_of(each) for _, each in parts(part)]
    return list(map(_source_of, part)) if isinstance(part, list) else repr(part)


class Walker:
    def __init__(self, program):
        self.library = Library()
        self.names = Names(program, self.library.names)
        self.visited, self.passed = set(), set()
        self.steps = self.depth = 0

    def run(self, program):
        cells = self.enter(program, {})
        for name, value in {**self.library.names, "this": VOID}.items():
            cells[self.names.scopes[program].variables[name]].value = value
        self.execute_all(program.statements, cells)

    def enter(self, node, cells, bindings=()):
        scope = self.names.scopes[node]
        cells = cells | {variable: Cell() for variable in scope.variables.values()}
        for name, value in bindings:
            cells[self.names.meaning[name]].value = value
        for variable in scope.variables.values():
            if variable.is_hoisted:
                cells[variable].value = self.closure(variable.declarations[0].value, cells)
        return cells

    def count_step(self, node):
        self.visited.add(node)
        self.steps += 1
        if self.steps > MOST_STEPS or self.depth > DEEPEST_CALL:
            raise NoAnswer("it runs too long")

    # Statements

    def execute_all(self, statements, cells):
        for statement in statements:
            self.execute(statement, cells)

    def execute(self, node, cells):
        self.count_step(node)
        match node:
            case tree.Evaluate():
                self.value(node.expression, cells)
            case tree.Block():
                self.execute_all(node.statements, self.enter(node, cells))
            case tree.If():
                if branch := node.if_true if truth(self.value(node.condition, cells)) else node.if_false:
                    self.execute(branch, cells)
            case tree.Loop() | tree.ForEach():
                self.loop(node, cells)
            case tree.Switch():
                self.switch(node, self.value(node.subject, cells), self.enter(node, cells))
            case tree.Try():
                self.attempt(node, cells)
            case tree.Jump():
                raise Break if node.keyword == "break" else Continue
            case tree.Return():
                raise Return(self.value(node.value, cells) if node.value else VOID)
            case tree.Throw():
                raise Thrown(self.value(node.value, cells))
            case tree.Render():
                raise Return(render(self, node, cells))
            case _:
                assert isinstance(node, tree.Template), node

    def loop(self, node, cells):
        for inner in (
            self.counted_passes(node, cells) if type(node) is tree.Loop else self.passes(node, cells)
        ):
            try:
                self.execute(node.body, inner)
            except Break:
                break
            except Continue:
                continue

    def counted_passes(self, node, cells):
        cells = self.enter(node, cells)
        if node.start:
            self.value(node.start, cells)
        while not node.condition or truth(self.value(node.condition, cells)):
            yield cells
            cells = cells | {
                own: Cell(cells[own].value) for own in self.names.scopes[node].variables.values()
            }
            if node.step:
                self.value(node.step, cells)

    def passes(self, node, cells):
        head = node.iteration
        names = [head.variable, head.second] if head.second else [head.variable]
        for pair in values.snapshot(self.value(head.collection, cells)):
            yield self.enter(node, cells, zip(names, pair, strict=False))

    def switch(self, node, subject, cells):
        if any(case.value is None for case in node.cases[:-1]):
            raise Thrown("STM-00 the default case in a switch statement should be the last case")
        has_matched = False
        try:
            for case in node.cases:
                if has_matched or case.value is None or values.equal(subject, self.value(case.value, cells)):
                    has_matched = True
                    self.execute_all(case.statements, cells)
        except Break:
            return

    def attempt(self, node, cells):
        leaving = None
        try:
            try:
                self.execute(node.body, cells)
            except Thrown as thrown:
                if not node.catch:
                    raise
                self.execute(
                    node.catch.body, self.enter(node.catch, cells, [(node.catch.variable, thrown.value)])
                )
        except (Thrown, Break, Continue, Return) as way_out:
            leaving = way_out
        if node.cleanup:
            self.execute(node.cleanup, cells)
        if leaving:
            raise leaving

    # Expressions

    def value(self, node, cells):
        self.count_step(node)
        match node:
            case tree.Literal():
                return node.value
            case tree.Name():
                if (value := cells[self.names.meaning[node]].value) is None:
                    raise Thrown(f"EXP-16 variable {node.name} is used before its declaration")
                return value
            case tree.ArrayLiteral():
                return [self.value(element, cells) for element in node.elements]
            case tree.MapLiteral():
                return {entry.key: self.value(entry.value, cells) for entry in node.entries}
            case tree.FunctionLiteral():
                return self.closure(node, cells)
            case tree.Unary(operator="!"):
                return not truth(self.value(node.operand, cells))
            case tree.Unary(operator="~"):
                values.require(type(operand := self.value(node.operand, cells)) is int)
                return ~operand
            case tree.Unary():
                return values.negate(self.value(node.operand, cells))
            case tree.Binary(operator="&&"):
                return truth(self.value(node.left, cells)) and truth(self.value(node.right, cells))
            case tree.Binary(operator="||"):
                return truth(self.value(node.left, cells)) or truth(self.value(node.right, cells))
            case tree.Binary():
                return values.binary(
                    node.operator, self.value(node.left, cells), self.value(node.right, cells)
                )
            case tree.Conditional():
                return self.value(
                    node.if_true if truth(self.value(node.condition, cells)) else node.if_false, cells
                )
            case tree.Index():
                return self.read(node, cells)
            case tree.Chain():
                return self.chain(self.value, node, cells)
            case tree.Fallback():
                found = self.value_or_void(node.value, cells)
                return self.value(node.otherwise, cells) if found is VOID else found
            case tree.Call():
                return self.call(node, cells)
            case tree.Declare(target=tree.Name()):
                variable = self.names.meaning[node.target]
                if not variable.is_hoisted:
                    cells[variable].value = self.value(node.value, cells)
                return cells[variable].value
            case tree.Declare(target=tree.Index()):
                container, key = self.container_and_key(node.target, cells)
                value = self.value(node.value, cells)
                container[values.subscript(container, key)] = value
                return value
            case tree.Assign(target=tree.Name()):
                return self.assign_variable(node, cells)
            case tree.Assign(target=tree.Index()):
                return self.assign_member(node, cells)
        raise NoAnswer("the target cannot be assigned")

    def container_and_key(self, node, cells):
        self.visited.add(node)
        container = self.value(node.container, cells)
        if container is VOID and isinstance(node, tree.OptionalIndex):
            raise SkipChain
        return container, self.value(node.key, cells)

    def passing(self, node, result):
        self.passed.add(node)
        return result

    def read(self, node, cells, may_be_missing=False):
        is_optional = isinstance(node, tree.OptionalIndex)
        name, look_up = tree.constant_key(node), values.member
        if is_optional or may_be_missing:
            look_up = partial(
                values.member_if_present,
                is_plain_name=name is not None and name not in self.library.method_names,
            )
        found = self.passing(node, look_up(*self.container_and_key(node, cells)))
        if found is None and is_optional:
            raise SkipChain
        return VOID if found is None else found

    def chain(self, evaluate_last, node, cells):
        try:
            return evaluate_last(node.last, cells)
        except SkipChain:
            return VOID

    def value_or_void(self, node, cells):
        """For the left side of `??`."""
        if isinstance(node, tree.Chain):
            return self.chain(self.value_or_void, node, cells)
        if isinstance(node, tree.Index):
            return self.read(node, cells, may_be_missing=True)
        return self.value(node, cells)

    def new_value(self, node, old, cells):
        value = self.value(node.value, cells)
        return values.binary(node.operator, old, value) if node.operator else value

    def assign_variable(self, node, cells):
        old = self.value(node.target, cells) if node.operator else None
        new = self.new_value(node, old, cells)
        variable, current = self.names.meaning[node.target], self.value(node.target, cells)
        if not variable.takes_any_type:
            values.require_same_type(node.target.name, current, new)
        cells[variable].value = self.passing(node, new)
        return old if node.yields_old_value else new

    def assign_member(self, node, cells):
        container, key = self.container_and_key(node.target, cells)
        old = self.passing(node.target, values.member(container, key)) if node.operator else None
        new = self.new_value(node, old, cells)
        values.require_same_type(key, values.member(container, key), new)
        container[values.subscript(container, key)] = self.passing(node, new)
        return old if node.yields_old_value else new

    # Functions

    def closure(self, node, cells):
        scope = self.names.scopes[node]

        def is_copied(variable):
            is_of_creator = variable.function and variable.function is scope.parent.function
            return is_of_creator and not variable.is_assigned_by_inner and cells[variable].value is not None

        captured = {
            variable: Cell(cell.value) if is_copied(variable) else cell for variable, cell in cells.items()
        }

        def run(this, *arguments):
            inner = self.enter(node, captured, zip(node.parameters, arguments, strict=True))
            if not isinstance(node, tree.Arrow):
                inner[scope.variables["this"]].value = this
            self.depth += 1
            try:
                self.execute_all(node.body, inner)
            except Return as returned:
                return returned.value
            finally:
                self.depth -= 1
            return VOID

        is_variadic = any(parameter.is_variadic for parameter in node.parameters)
        return Function(run, len(node.parameters), is_variadic, _source_of(node))

    def callee_and_receiver(self, node, cells):
        if not isinstance(node, tree.Index):
            return self.value(node, cells), VOID
        container, key = self.container_and_key(node, cells)
        if type(container) is list and type(key) is not str:
            return self.passing(node, values.member(container, key)), VOID
        return self.passing(node, self.library.find_method(container, key)), container

    def call(self, node, cells):
        callee, this = self.callee_and_receiver(node.callee, cells)
        holes = {each.name: each for each in node.arguments if isinstance(each, tree.Parameter)}
        bound = {
            each: self.value(each, cells) for each in node.arguments if not isinstance(each, tree.Parameter)
        }
        if not holes:
            return values.call(callee, this, list(bound.values()), lambda: self.passed.add(node))
        is_variadic = any(hole.is_variadic for hole in holes.values())

        def run(_, *given):
            filled = dict(zip(holes, given, strict=True))
            arguments = [bound[each] if each in bound else filled[each.name] for each in node.arguments]
            spread = arguments[:-1] + arguments[-1] if is_variadic else arguments
            return values.call(callee, this, spread, lambda: self.passed.add(node))

        return Function(run, len(holes), is_variadic, None)
