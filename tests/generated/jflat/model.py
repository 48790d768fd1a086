"""Runs a JFlat program by walking its tree. It must share nothing with the compiler after the parser.

It takes the program's types on trust, and knows no overloads, includes or files.
"""

from generated.evaluator.library import Exit
from generated.evaluator.values import NoAnswer, require
from generated.evaluator.walker import Break, Continue, Evaluation, Return
from generated.jflat.values import (
    RELATIONS,
    Array,
    Char,
    Failure,
    Instance,
    arithmetic,
    new_array,
    printed,
    stored,
    zero_of,
)
from jtcc.frontends.jflat.syntax import tree
from jtcc.frontends.jflat.syntax.parser import parse
from jtcc.messages.diagnostics import Diagnostics
from jtcc.messages.source import Source

MOST_STEPS, DEEPEST_CALL = 30_000, 30


def evaluate(source):
    diagnostics = Diagnostics()
    file = parse(Source("main.jf", source), diagnostics)
    require(not diagnostics.has_errors)
    model, code = Model(file.classes), 0
    try:
        model.send(model.create("Main"), "main", [Array([_text("main.jf")])])
    except Failure:
        code = 1
    except Exit as leaving:
        code = leaving.code
    except (Break, Continue, LookupError, AttributeError, TypeError, ValueError, RecursionError) as cause:
        raise NoAnswer(f"it is not well typed: {cause!r}") from None  # The shrinker writes such programs.
    return Evaluation(model.output.decode(errors="replace"), code, 1)


def _text(string):
    return Array(list(map(Char, string.encode())))


def _zero(type):
    return zero_of(type.name, type.rank)


def _present(value):
    if value is None:
        raise Failure
    return value


class Model:
    """`frame` maps `this` and each local to its value. No local hides another, so a call needs only one."""

    def __init__(self, classes):
        self.classes = {each.name: each for each in classes}
        self.output = bytearray()
        self.steps = self.depth = 0

    # Objects

    def create(self, name):
        lineage = [self.classes[name]]
        while lineage[-1].parent:
            require(len(lineage) <= len(self.classes))
            lineage.append(self.classes[lineage[-1].parent.name])
        fields = [each for owner in lineage[::-1] for each in owner.members if type(each) is tree.Declaration]
        this = Instance(lineage, {field.name: _zero(field.type) for field in fields})
        for field in fields:
            if field.value or field.sizes:
                this.fields[field.name] = self.initial(field, {"this": this})
        return this

    def send(self, this, name, arguments):
        owners = this.lineage[:1] if name == "constructor" else this.lineage
        methods = [each for owner in owners for each in owner.members if each.name == name]
        if name == "constructor" and not methods:
            return None
        method, frame = methods[0], {"this": this}
        for parameter, value in zip(method.parameters, arguments, strict=True):
            frame[parameter.name] = stored(value, _zero(parameter.type))
        self.depth += 1
        require(self.depth < DEEPEST_CALL)
        try:
            self.execute(method.body, frame)
        except Return as returned:
            return stored(returned.value, _zero(method.result))
        finally:
            self.depth -= 1
        if method.result.name != "void":
            raise Failure
        return None

    # Statements

    def initial(self, node, frame):
        if node.value:
            return stored(self.value(node.value, frame), _zero(node.type))
        return self.allocate(node, frame) if node.sizes else _zero(node.type)

    def allocate(self, node, frame):
        return new_array(node.type.name, node.type.rank, [self.value(size, frame) for size in node.sizes])

    def execute(self, node, frame):
        self.steps += 1
        require(self.steps < MOST_STEPS)
        match node:
            case tree.Evaluate():
                self.value(node.expression, frame)
            case tree.Block():
                for statement in node.statements:
                    self.execute(statement, frame)
            case tree.Declaration():
                frame[node.name] = self.initial(node, frame)
            case tree.If():
                self.execute(node.if_true if self.value(node.condition, frame) else node.if_false, frame)
            case tree.Loop():
                self.loop(node, frame)
            case tree.Jump():
                raise Break if node.keyword == "break" else Continue
            case tree.Return():
                raise Return(node.value and self.value(node.value, frame))
            case tree.Expression():
                self.value(node, frame)

    def loop(self, node, frame):
        self.execute(node.start, frame)
        while not node.condition or self.value(node.condition, frame):
            try:
                self.execute(node.body, frame)
            except Break:
                break
            except Continue:
                pass
            self.execute(node.step, frame)

    # Expressions

    def value(self, node, frame):
        self.steps += 1
        match node:
            case tree.Name():
                return frame[node.name]
            case tree.Literal(type="string"):
                return _text(node.value)
            case tree.Literal(type="char"):
                return Char(ord(node.value) if type(node.value) is str else node.value)
            case tree.Literal():
                return bool(node.value) if node.type == "bool" else node.value
            case tree.Binary():
                return self.binary(node, frame)
            case tree.This():
                return frame["this"]
            case tree.Member():
                owner = _present(self.value(node.owner, frame))
                return len(owner.items) if type(owner) is Array else owner.fields[node.name]
            case tree.Index():
                holder, key = self.place(node, frame)()
                return holder[key]
            case tree.Assign():
                return self.assign(node, frame)
            case tree.Call():
                return self.call(node, frame)
            case tree.Unary(operator="not"):
                return not self.value(node.operand, frame)
            case tree.Unary():
                operand = self.value(node.operand, frame)
                return -operand if type(operand) is float else arithmetic("-", 0, operand)
            case tree.NewArray():
                return self.allocate(node, frame)
        items = [self.value(element, frame) for element in node.elements]
        return Array([stored(item, items[0]) for item in items])

    def binary(self, node, frame):
        left = self.value(node.left, frame)
        if node.operator in ("and", "or"):
            return self.value(node.right, frame) if left == (node.operator == "and") else left
        right = self.value(node.right, frame)
        if node.operator in RELATIONS:
            return RELATIONS[node.operator](left, right)
        return arithmetic(node.operator, left, right)

    def place(self, node, frame):
        """Evaluates the operands. The result checks them, and gives a container and its key."""
        if type(node) is tree.Name:
            return lambda: (frame, node.name)
        if type(node) is tree.Member:
            owner = self.value(node.owner, frame)
            return lambda: (_present(owner).fields, node.name)
        array, index = self.value(node.array, frame), self.value(node.index, frame)

        def element():
            if not 0 <= index < len(_present(array).items):
                raise Failure
            return array.items, index

        return element

    def assign(self, node, frame):
        find = self.place(node.target, frame)
        if node.operator:
            holder, key = find()
            new = arithmetic(node.operator, holder[key], self.value(node.value, frame))
        else:
            new = self.value(node.value, frame)
            holder, key = find()
        holder[key] = stored(new, holder[key])
        return holder[key]

    def call(self, node, frame):
        receiver = self.value(node.receiver, frame) if node.receiver else frame["this"]
        arguments = [self.value(argument, frame) for argument in node.arguments]
        if node.name == "print":
            for argument in arguments:
                self.output += printed(argument)
            return None
        if node.name == "exit":
            raise Exit(arguments[0] % 256)
        if node.name in self.classes:
            self.send(made := self.create(node.name), "constructor", arguments)
            return made
        return self.send(_present(receiver), node.name, arguments)
