"""Which variable each name means."""

from dataclasses import dataclass, field

from generated.evaluator.values import NoAnswer, require
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.frontends.trees import children

_SCOPES = (tree.Block, tree.Loop, tree.ForEach, tree.Catch, tree.Switch, tree.FunctionLiteral)


@dataclass(eq=False)
class Variable:
    name: str
    function: tree.FunctionLiteral | None
    declarations: list[tree.Declare] = field(default_factory=list)
    is_assigned_by_inner: bool = False
    is_hoisted: bool = False

    @property
    def takes_any_type(self):
        kinds = set(map(type, self.declarations))
        require(len(kinds) < 2)
        return tree.LooseDeclare in kinds


@dataclass(eq=False)
class Scope:
    parent: "Scope | None"
    function: tree.FunctionLiteral | None
    variables: dict[str, Variable] = field(default_factory=dict)

    def declare(self, name):
        return self.variables.setdefault(name, Variable(name, self.function))

    def chain(self):
        return [self, *self.parent.chain()] if self.parent else [self]


class Names:
    """`meaning` has the variable of each name and parameter, and `scopes` the scope that a node opens."""

    def __init__(self, program, library_names):
        self.meaning = {}
        self.scopes = {program: Scope(None, None)}
        self.templates = {}
        self._uses = []
        self._assigned = set()
        for name in [*library_names, "this"]:
            self.scopes[program].declare(name)
        self._visit_all(program.statements, self.scopes[program])
        for name, scope, declared_by_then in self._uses:
            variable = self.meaning[name] = self._find(name.name, scope, declared_by_then)
            variable.is_assigned_by_inner |= (
                name in self._assigned and variable.function is not scope.function
            )

    def _find(self, name, scope, declared_by_then):
        candidates = [outer for outer in scope.chain() if name in outer.variables]
        for outer in candidates:
            if outer in declared_by_then or outer.function is not scope.function:
                return outer.variables[name]
        for outer in candidates:
            match outer.variables[name]:
                case Variable(declarations=[tree.Declare(value=tree.FunctionLiteral())]) as variable:
                    variable.is_hoisted = True
                    return variable
        raise NoAnswer(f"{name} is not declared")

    def _visit_all(self, nodes, scope):
        for node in filter(None, nodes):
            self._visit(node, scope)

    def _open(self, node, scope):
        self.scopes[node] = Scope(scope, node if isinstance(node, tree.FunctionLiteral) else scope.function)
        return self.scopes[node]

    def _declare(self, names, scope):
        for name in filter(None, names):
            self.meaning[name] = scope.declare(name.name)

    def _visit(self, node, scope):
        around, scope = scope, self._open(node, scope) if isinstance(node, _SCOPES) else scope
        match node:
            case tree.Name():
                self._uses.append(
                    (node, scope, [each for each in scope.chain() if node.name in each.variables])
                )
            case tree.Declare(target=tree.Name()):
                self._visit(node.value, scope)
                self._declare([node.target], scope)
                self.meaning[node.target].declarations.append(node)
            case tree.Assign():
                self._assigned.add(node.target)
                self._visit_all([node.target, node.value], scope)
            case tree.FunctionLiteral():
                if not isinstance(node, tree.Arrow):
                    scope.declare("this")
                self._declare(node.parameters, scope)
                self._visit_all(node.body, scope)
            case tree.Iteration():
                self._visit(node.collection, scope.parent)
                self._declare([node.variable, node.second], scope)
            case tree.Catch():
                self._declare([node.variable], scope)
                self._visit(node.body, scope)
            case tree.Switch():
                self._visit(node.subject, around)
                self._visit_all([*node.preamble, *node.cases], scope)
            case tree.Template():
                self.templates[node.name] = node
            case tree.Render():
                for instruction in node.instructions:  # Those of outer blocks must come first.
                    scope = self._open(instruction, scope)
                    self._visit_all(children(instruction), scope)
            case _:
                self._visit_all(children(node), scope)
