"""Grammars for rply, and a driver over its LALR tables that recovers from syntax errors.

rply makes the tables when the package is built. Parsing needs only those, so it never imports rply.
"""

import marshal
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

from jtcc.installation.built import built_file
from jtcc.messages.diagnostics import Diagnostics
from jtcc.messages.source import Source, Span

END = "$end"
INVALID = "INVALID"  # The kind of a token that no rule accepts.
NESTING_LIMIT = 1000
DEEPEST_LEVEL = 256  # Of loops, whose time to compile grows with the square of their depth, or faster.
ERROR_LIMIT = 50  # Recovery gives up after this many.

_DEPTH_CHANGES = dict.fromkeys([*"([{", "TEXT_START"], 1) | dict.fromkeys([*")]}", "TEXT_END"], -1)

Action = Callable[[list[Any]], Any]
# For each state: the move on each kind of token, and the state that follows each symbol.
# A move above zero shifts to that state, one below reduces by production `-move - 1`, and zero accepts.
Tables = tuple[list[dict[str, int]], list[dict[str, int]]]


class Token(Span):
    __slots__ = ("kind", "value")

    def __init__(self, source: Source, start: int, end: int, kind: str, value: Any) -> None:
        self.source = source
        self.start = start
        self.end = end
        self.kind = kind
        self.value = value


class Grammar:
    """Rules in rply's notation. A symbol that no rule defines is a token."""

    def __init__(self, language: str, precedence: list[tuple[str, list[str]]]) -> None:
        self.language = language
        self.precedence = precedence
        self.productions: list[tuple[str, list[str], str | None]] = []
        self.actions: list[Action] = []

    def rule(self, text: str, precedence: str | None = None) -> Callable[[Action], Action]:
        name, alternatives = text.split(" :", 1)

        def register(action: Action) -> Action:
            for alternative in alternatives.split(" | "):
                self.productions.append((name, alternative.split(), precedence))
                self.actions.append(action)
            return action

        return register

    def list_rules(self, name: str, item: str, separator: str | None = None) -> None:
        """Any number of items; or, with a separator, which may be empty, at least one."""

        def extend(parts: list[Any]) -> Any:
            parts[0].append(parts[-1])
            return parts[0]

        self.rule(f"{name} : {'' if separator is None else item}")(list)
        self.rule(f"{name} : {name} {separator or ''} {item}")(extend)

    def infix_rules(self, name: str, operators: Sequence[str], action: Action) -> None:
        """An operator may be `|`, which `rule` would take for a choice."""
        self.productions += [(name, [name, operator, name], None) for operator in operators]
        self.actions += [action] * len(operators)

    def build_tables(self) -> Tables:
        import warnings

        from rply import ParserGenerator

        symbols = {symbol for _, body, _ in self.productions for symbol in body}
        token_kinds = symbols - {name for name, _, _ in self.productions}
        generator = ParserGenerator(sorted(token_kinds), self.precedence)
        for (name, body, precedence), action in zip(self.productions, self.actions, strict=True):
            generator.productions.append((name, body, action, precedence))
        with warnings.catch_warnings():
            warnings.simplefilter("error")  # rply only warns of conflicts.
            table = generator.build().lr_table
        return table.lr_action, table.lr_goto

    def write_tables(self, path: str) -> None:
        with open(path, "wb") as file:
            marshal.dump((self.precedence, self.productions, self.build_tables()), file, 4)

    @cached_property
    def reductions(self) -> list[tuple[str, int, Action]]:
        rules = zip(self.productions, self.actions, strict=True)
        return [(name, len(body), action) for (name, body, _), action in rules]

    @cached_property
    def tables(self) -> Tables:
        return self.load_tables(built_file(f"{self.language}.tables"))

    def load_tables(self, path: str) -> Tables:
        """The stored tables, unless they are damaged or the grammar was edited since."""
        try:
            with open(path, "rb") as file:
                precedence, productions, (moves, gotos) = marshal.loads(file.read())
            if (precedence, productions) == (self.precedence, self.productions):
                return moves, gotos
        except (OSError, EOFError, ValueError, TypeError):
            pass
        return self.build_tables()


def check_nesting(tokens: Sequence[Token], diagnostics: Diagnostics) -> bool:
    depth = 0
    for token in tokens:
        if token.kind in _DEPTH_CHANGES:
            depth += _DEPTH_CHANGES[token.kind]
            if depth > NESTING_LIMIT:
                diagnostics.error(token, f"brackets are nested more than {NESTING_LIMIT} deep")
                return False
    return True


def one_of(choices: list[str]) -> str:
    return " or ".join(filter(None, [", ".join(choices[:-1]), *choices[-1:]]))


class Parser:
    """Parses one list of tokens. A language says in `recover` how to go on after an error."""

    def __init__(self, grammar: Grammar, tokens: Sequence[Token]) -> None:
        self.reductions = grammar.reductions
        self.moves, self.gotos = grammar.tables
        self.tokens = tokens
        self.states = [0]
        self.values: list[Any] = [None]
        self.starts = [0]  # For each state, the index of the first token of its value.

    def parse(self) -> Any:
        """The value of the start symbol, or None when recovery gave up."""
        tokens, moves, gotos, reductions = self.tokens, self.moves, self.gotos, self.reductions
        states, values, starts = self.states, self.values, self.starts
        index = 0
        while True:
            move = moves[states[-1]].get(tokens[index].kind)
            if move is None:
                if self.reinterpret(tokens[index]):
                    continue
                resume_at = self.recover(index)
                if resume_at is None:
                    return None
                index = resume_at
            elif move > 0:
                states.append(move)
                values.append(tokens[index])
                starts.append(index)
                index += 1
            elif move < 0:
                name, size, action = reductions[-move - 1]
                if size == 1:  # Most reductions are, and they need no slices.
                    values[-1] = action([values[-1]])
                    states[-1] = gotos[states[-2]][name]
                    continue
                keep = len(states) - size
                values[keep:] = [action(values[keep:])]
                states[keep:] = [gotos[states[keep - 1]][name]]
                if size:
                    del starts[keep + 1 :]
                else:
                    starts.append(index)
            else:
                return values[-1]

    def accepts(self, kind: str) -> bool:
        """Whether a token of this kind could come next."""
        states = self.states[-256:]  # A copy of all would make errors in a deep nest costly.
        while (move := self.moves[states[-1]].get(kind)) is not None and move < 0:
            name, size, _ = self.reductions[-move - 1]
            if size >= len(states):
                return True
            del states[len(states) - size :]
            states.append(self.gotos[states[-1]][name])
        return move is not None

    def reduce_as_if_before(self, kind: str, index: int) -> None:
        """Make the reductions that a token of this kind, which it must accept, would cause at `index`."""
        while (move := self.moves[self.states[-1]][kind]) < 0:
            name, size, action = self.reductions[-move - 1]
            keep = len(self.states) - size
            value, start = action(self.values[keep:]), self.starts[keep] if size else index
            del self.states[keep:], self.values[keep:], self.starts[keep:]
            self.push(name, value, start)

    def unwind_to(self, symbol: str) -> int | None:
        """Pop until `symbol` may come next. Returns the index of the first token popped, if there is one."""
        first = None
        while symbol not in self.gotos[self.states[-1]]:
            self.states.pop()
            self.values.pop()
            first = self.starts.pop()
        return first

    def push(self, symbol: str, value: Any, start: int) -> None:
        self.states.append(self.gotos[self.states[-1]][symbol])
        self.values.append(value)
        self.starts.append(start)

    def reinterpret(self, token: Token) -> bool:
        """Change the kind of a token that does not fit, if it is a keyword only in this position."""
        return False

    def recover(self, index: int) -> int | None:
        """Report the error at token `index`, mend the stack, and return the index to go on from."""
        raise NotImplementedError
