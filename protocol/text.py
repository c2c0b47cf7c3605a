"""Making people's text comparable, and safe to store and quote."""

import re
import unicodedata

# C0 and C1 controls but tab and newline, lone surrogates, and the bidirectional overrides that
# would let a quotation reorder the words around it.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\u202a-\u202e\u2066-\u2069]")


def clean(text: str) -> str:
    """The text without what a database or a provider would refuse."""
    return _UNPRINTABLE.sub("", text.replace("\r\n", "\n").replace("\r", "\n"))


def one_line(text: str) -> str:
    return " ".join(clean(text).split())


def fold(text: str) -> str:
    """Lower case, no accents, single spaces: the form in which names are compared."""
    letters = unicodedata.normalize("NFD", one_line(text).casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def words(text: str) -> list[str]:
    """The folded words and numbers of a text, without punctuation."""
    return re.findall(r"[^\W_]+", fold(text))
