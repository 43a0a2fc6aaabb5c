"""Help and usage errors in Portuguese. Typer holds one text for each, which is the English."""

import re

from regional_gdp.common.messages import Language

_PORTUGUESE = {
    "Show this message and exit.": "Mostra esta ajuda.",
    "Install completion for the current shell.": "Instala o autocompletar (tecla Tab) neste shell.",
    "Show completion for the current shell, to copy it or customize the installation.": (
        "Mostra o script de autocompletar, para copiar ou adaptar."
    ),
}
_TYPERS_PHRASES = {
    r"^Usage:": "Uso:",
    r"^Arguments:": "Argumentos:",
    r"^Options:": "Opções:",
    r"^Commands:": "Comandos:",
    r"\[OPTIONS\]": "[OPÇÕES]",
    r"COMMAND \[ARGS\]": "COMANDO [ARGUMENTOS]",
    r"\[required\]": "[obrigatório]",
    r"^Missing command": "Falta o comando",
    r"^Missing argument": "Falta o argumento",
    r"^No such command": "Não existe o comando",
    r"^No such option:": "Não existe a opção",
    r"Did you mean": "Você quis dizer",
    r"\(Possible options:": "(opções parecidas:",
    r"^Got unexpected extra argument\(s\) \((.*)\)": (
        r"Argumentos a mais: \1. Um caminho com espaços vai entre aspas."
    ),
    r"^Option (\S+) requires an argument": r"A opção \1 pede um valor",
    r"^Option (\S+) does not take a value": r"A opção \1 não aceita valor",
    r"^Invalid value for": "Valor inválido para",
    r" is not one of ": " não está entre ",
    r"Path (.*) is not readable": r"não foi possível ler \1",
}


def both(en: str, pt: str) -> str:
    """A help text: gives typer the English, and keeps the Portuguese for `help_in`."""
    _PORTUGUESE[en] = pt
    return en


def help_in(language: Language, en: str) -> str:
    return _PORTUGUESE.get(en, en) if language == "pt" else en


def reworded(language: Language, text: str) -> str:
    """Typer's own phrases. One that is not known here stays in English."""
    text = re.sub(r" <(str|path)>", lambda found: " " * len(found[0]), text)
    text = text.replace("Value error, ", "")
    if language == "pt":
        for english, portuguese in _TYPERS_PHRASES.items():
            text = re.sub(english, portuguese, text, flags=re.MULTILINE)
    return text
