"""Puts the declarations of each imported file in the place of its `import`."""

from generated import bundles
from generated.evaluator.values import NoAnswer
from jtcc.frontends.jtemplate.syntax import tree
from jtcc.frontends.jtemplate.syntax.parser import parse
from jtcc.frontends.trees import children
from jtcc.messages.diagnostics import Diagnostics
from jtcc.messages.source import Source


def whole_program(bundle):
    files = bundles.split(bundle, "main.jtp")

    def statements_of(name):
        if name not in files:
            raise NoAnswer(f"there is no {name}")
        diagnostics = Diagnostics()
        statements = parse(Source(name, files[name]), diagnostics)
        if diagnostics.has_errors:
            raise NoAnswer("a syntax error")
        return statements

    def expanded(statements, seen):
        for statement in statements:
            if not isinstance(statement, tree.Import):
                expand_inside(statement, seen)
                yield statement
            elif statement.path not in seen:
                seen.add(statement.path)
                yield from expanded(filter(_is_kept, statements_of(statement.path)), seen)

    def expand_inside(node, seen):
        match node:
            case tree.Block():
                node.statements = list(expanded(node.statements, set(seen)))
            case tree.FunctionLiteral():
                node.body = list(expanded(node.body, set(seen)))
            case tree.Import():
                raise NoAnswer("an import outside a block")
            case _:
                for child in children(node):
                    expand_inside(child, seen)

    program = tree.Block(None, statements_of("main.jtp"))
    if "import" in bundle:
        expand_inside(program, {"main.jtp"})
    return program


def _is_kept(statement):
    is_declaration = isinstance(statement, tree.Evaluate) and isinstance(statement.expression, tree.Declare)
    return is_declaration or isinstance(statement, tree.Template | tree.Import)
