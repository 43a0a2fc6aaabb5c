"""Fits typer to our users: the common options go anywhere, and it speaks their language."""

import re
import sys
from collections.abc import Sequence
from typing import Any

import typer
from typer.core import TyperCommand, TyperGroup

from regional_gdp.cli.terminal import MODE, Terminal, mode_of, printable, write
from regional_gdp.common.messages import Language, msg

_COMMON = ("lang", "quiet", "verbose")
# Typer's own words. Its help texts are listed only so that the catalogue has them.
_TYPERS_HELP = (
    msg("Show this message and exit."),
    msg("Install completion for the current shell."),
    msg("Show completion for the current shell, to copy it or customize the installation."),
)
_OPENINGS = (
    msg("Usage:"),
    msg("Arguments:"),
    msg("Options:"),
    msg("Commands:"),
    msg("Missing command"),
    msg("Missing argument"),
    msg("No such command"),
    msg("No such option:"),
    msg("Got unexpected extra argument(s) ({name})"),
    msg("Option {name} requires an argument"),
    msg("Option {name} does not take a value"),
    msg("Invalid value for"),
)
_PHRASES = (
    msg("[OPTIONS]"),
    msg("COMMAND [ARGS]"),
    msg("[required]"),
    msg("Did you mean"),
    msg("(Possible options:"),
    msg("is not one of"),
    msg("Path {name} is not readable"),
)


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
                command.help = msg(command.help or "").in_language(mode.language)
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
        parameter.help = msg(parameter.help).in_language(language)
        parameter.show_default = parameter.show_envvar = False  # the texts say them in words
    command.format_help(context, formatter)
    return _reworded(language, formatter.getvalue().rstrip("\n"))


def _tell_misuse(terminal: Terminal, error: typer.TyperException) -> None:
    message, context = error.format_message(), getattr(error, "ctx", None)
    if context and message == context.get_help():  # no command was given
        write(printable(message), err=True)
        return
    command = context.command_path if context else "regional-gdp"
    fault = _reworded(terminal.language, message)
    terminal.complain(msg("{fault}\nSee `{command} --help`.", fault=fault, command=command))


def _reworded(language: Language, text: str) -> str:
    """A phrase of typer's that is not known here stays in English."""
    text = re.sub(r" <(str|path)>", lambda found: " " * len(found[0]), text)
    text = text.replace("Value error, ", "")
    for phrase in (*_OPENINGS, *_PHRASES):
        pattern = "^" * (phrase in _OPENINGS) + re.escape(phrase.en).replace(r"\{name\}", "(.*)")
        wording = phrase.in_language(language).replace("{name}", r"\1")
        text = re.sub(pattern, wording, text, flags=re.MULTILINE)
    return text
