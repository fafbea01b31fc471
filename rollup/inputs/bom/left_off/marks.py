"""The words for "not fitted". Such a word is called a mark, and marks.toml lists them by language."""

import re
import tomllib
from pathlib import Path

_LANGUAGES: dict[str, dict[str, list[str]]] = tomllib.loads(Path(__file__).with_name("marks.toml").read_text("utf-8"))


def _any_of(patterns: list[str]) -> str:
    return f"(?:{'|'.join(patterns)})"


def listed(*kinds: str) -> list[str]:
    """The entries of these kinds in all languages, each with its own language's stems filled in."""
    entries = (
        entry.replace("{stem}", _any_of(language.get("stems", [])))
        for kind in kinds
        for language in _LANGUAGES.values()
        for entry in language.get(kind, ())
    )
    return list(dict.fromkeys(entries))


_VERBS = _any_of(_LANGUAGES["english"]["stems"])
_SPACED, _UNSPACED = listed("tags", "commands", "statements"), listed("unspaced")
_WHOLE_WORDS = rf"(?<![a-zа-я0-9]){_any_of(_SPACED)}(?![a-zа-я0-9])"
# Looking for these first makes a search several times as fast.
_FIRST_LETTERS = "".join(sorted({pattern[0] for pattern in (*_SPACED, *_UNSPACED)}))

# Words that mean nothing else, wherever they stand.
NOT_FITTED = re.compile(f"(?=[{_FIRST_LETTERS}]){_any_of([_WHOLE_WORDS, *_UNSPACED])}", re.IGNORECASE)
TAG = re.compile(_any_of(listed("tags")), re.IGNORECASE)
COMMAND = re.compile(_any_of(listed("commands", "unspaced")), re.IGNORECASE)
# A verb of fitting with a designator, an occasion or a manner.
FITTING = re.compile(
    rf"(?i)\b(?<!surface )(?<!panel )(?<!press ){_VERBS}(e?d)? "
    r"([a-z]{1,3}\d{1,3}|for|on|in|if|when|from|only|at|by|after|afterwards|later|last|manually)\b"
    rf"|\b(now|since|then|but|hand|manual(ly)?)[ -]?(is |are )?({_VERBS}|solder)"
    r"|\bsolder(ed)? (by hand|after|later|manually)"
)
# A remark that may be about buying the part as well as about fitting it.
NOT_NEEDED = re.compile(
    r"(?i)(?:not? (?:needed|required|necessary|used)|unused|omit(?:ted)?"
    r"|nicht (?:notwendig|nötig|benötigt|erforderlich|verwendet)|entfällt)\W*"
)
# Stands in for a mark, however it was spelt, while the text around it is examined.
MARK = "\0"

# These also mean nickel, non-polarised, normally closed and more, so they count only where they stand alone.
SHORT_MARKS = frozenset(
    {"dnm", "dns", "dnl", "n.b.", "no load"}
    | {form.format(letter) for letter in "cfimp" for form in ("n{}", "n/{}", "n.{}", "n.{}.")}
)
# Those that could well describe a part or begin a remark.
AMBIGUOUS_SHORT_MARKS = frozenset({"np", "nc", "n.b.", "n.c", "n.c.", "n.p", "n.p.", "n/c", "n/p", "no load"})
FITTED_WORDS = frozenset(
    {"fit", "fitted", "populate", "populated", "pop", "place", "placed", "install", "installed", "mount", "mounted"}
    | {"stuff", "stuffed", "bestückt", "bestücken", "monté", "贴", "贴装", "montar", "montado", "montare", "montato"}
    | {"実装", "搭載", "устанавливать", "установлен"}
)
