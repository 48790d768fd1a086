"""`jtcc completions`: a script for a shell, made from the very options that the command takes."""

import argparse
import shlex
from collections.abc import Callable
from typing import NamedTuple

from jtcc.commands.flags import SUBCOMMANDS, help_formatter, main_parser
from jtcc.driver.outputs import write_output
from jtcc.messages.reporting import Reporter


class Option(NamedTuple):
    name: str
    help: str
    takes_a_value: bool
    choices: str


def _options() -> list[Option]:
    return [
        Option(name, str(action.help), action.nargs != 0, " ".join(action.choices or ()))
        for action in main_parser()._actions
        for name in action.option_strings
        if action.help != argparse.SUPPRESS
    ]


def _for_bash() -> str:
    cases = [f'        {each.name}) words="{each.choices}" ;;\n' for each in _options() if each.choices]
    return f"""_jtcc() {{
    local word=${{COMP_WORDS[COMP_CWORD]}} before=${{COMP_WORDS[COMP_CWORD - 1]}} words=
    [[ $word == = ]] && word=
    [[ $before == = ]] && before=${{COMP_WORDS[COMP_CWORD - 2]}}
    case $before in
{"".join(cases)}        completions) words="{" ".join(_SCRIPTS)}" ;;
        *) [[ $word == -* ]] && words="{" ".join(each.name for each in _options())}" ;;
    esac
    if [[ $word == -* && $COMP_CWORD != 1 ]]; then
        case ${{COMP_WORDS[1]}} in
            fmt) words="--check --help" ;;
            {"|".join(SUBCOMMANDS)}) words=--help ;;
        esac
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
    if [[ -z $words && $COMP_CWORD == 1 ]]; then
        mapfile -t COMPREPLY < <(compgen -W "{" ".join(SUBCOMMANDS)}" -- "$word"; compgen -f -- "$word")
    fi
}}
complete -o default -o filenames -F _jtcc jtcc
"""


def _for_zsh() -> str:
    def described(option: Option) -> str:
        value = f":value:({option.choices})" if option.choices else ":file:_files" * option.takes_a_value
        return shlex.quote(
            f"{option.name}{'=' * bool(value and option.name[1] == '-')}[{option.help}]{value}"
        )

    first = f"'1: :{{_alternative \"commands:command:({' '.join(SUBCOMMANDS)})\" files:file:_files}}'"
    lines = " \\\n        ".join(["_arguments", *map(described, _options()), first, "'*:file:_files'"])
    return f"_jtcc() {{\n    {lines}\n}}\ncompdef _jtcc jtcc\n"


def _for_fish() -> str:
    lines = [
        f"complete -c jtcc -n __fish_use_subcommand -a {name} -d {shlex.quote(text)}"
        for name, text in SUBCOMMANDS.items()
    ]
    lines += [
        "complete -c jtcc -n '__fish_seen_subcommand_from fmt' -l check",
        f"complete -c jtcc -n '__fish_seen_subcommand_from completions' -f -a '{' '.join(_SCRIPTS)}'",
    ]
    compiling = f"complete -c jtcc -n 'not __fish_seen_subcommand_from {' '.join(SUBCOMMANDS)}'"
    for each in _options():
        name = f"-l {each.name[2:]}" if each.name[1] == "-" else f"-o {each.name[1:]}"
        value = f" -x -a '{each.choices}'" if each.choices else " -r" * each.takes_a_value
        lines.append(f"{compiling} {name}{value} -d {shlex.quote(each.help)}")
    return "\n".join([*lines, ""])


_SCRIPTS: dict[str, Callable[[], str]] = {"bash": _for_bash, "zsh": _for_zsh, "fish": _for_fish}


def run(words: list[str], _: Reporter) -> int:
    parser = argparse.ArgumentParser(
        prog="jtcc completions",
        description="Prints a script that completes jtcc's options.",
        formatter_class=help_formatter,
    )
    parser.add_argument("shell", choices=list(_SCRIPTS))
    write_output("-", _SCRIPTS[parser.parse_args(words).shell]().encode(), [])
    return 0
