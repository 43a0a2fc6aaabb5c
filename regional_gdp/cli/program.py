"""Fits typer to our users: the common options go anywhere, and it speaks their language."""

import sys
from collections.abc import Sequence
from typing import Any

import typer
from typer.core import TyperCommand, TyperGroup

from regional_gdp.cli.console import printable, write
from regional_gdp.cli.mode import MODE, mode_of
from regional_gdp.cli.terminal import Terminal
from regional_gdp.cli.wording import help_in, reworded
from regional_gdp.common.messages import Text

_COMMON = ("lang", "quiet", "verbose")


class Command(TyperCommand):
    def get_help(self, ctx: Any) -> str:
        return _help(self, ctx)


class Program(TyperGroup):
    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings)
        for command in self.commands.values():
            command.params += [option for option in self.params if option.name in _COMMON]

    def get_help(self, ctx: Any) -> str:
        return _help(self, ctx)

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        """A command's help comes first, as typer loads pydantic to parse any other option."""
        name = next((word for word in args if word in self.commands), None)
        if name and "--help" in args and not ctx.resilient_parsing:
            self.commands[name].make_context(name, ["--help"], parent=ctx)
        return super().parse_args(ctx, args)

    def main(self, args: Sequence[str] | None = None, *rest: Any, **settings: Any) -> Any:
        mode = mode_of(sys.argv[1:] if args is None else args)
        before = MODE.set(mode)
        try:
            for command in (self, *self.commands.values()):
                command.help = help_in(mode.language, command.help or "")
            settings["standalone_mode"] = False
            sys.exit(super().main(args, *rest, **settings))
        except typer.TyperException as error:
            _tell_misuse(Terminal(mode.language), error)
            sys.exit(error.exit_code)
        finally:
            MODE.reset(before)


def _help(command: Any, context: Any) -> str:
    language, formatter = MODE.get().language, context.make_formatter()
    for parameter in command.get_params(context):
        parameter.help = help_in(language, parameter.help)
        parameter.show_default = parameter.show_envvar = False  # the texts say them in words
    command.format_help(context, formatter)
    return reworded(language, formatter.getvalue().rstrip("\n"))


def _tell_misuse(terminal: Terminal, error: typer.TyperException) -> None:
    message, context = error.format_message(), getattr(error, "ctx", None)
    if context and message == context.get_help():  # no command was given
        write(printable(message), err=True)
        return
    command = context.command_path if context else "regional-gdp"
    terminal.complain(
        Text(
            f"{reworded('en', message)}\nSee `{command} --help`.",
            f"{reworded('pt', message)}\nVeja `{command} --help`.",
        )
    )
