"""Making people's text comparable, and safe to store and quote."""

import re
import unicodedata

# C0 and C1 controls but tab and newline, lone surrogates, and the bidirectional overrides that
# would let a quotation reorder the words around it.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\u202a-\u202e\u2066-\u2069]")

# What a phone adds unseen when text is pasted. A joiner is kept only where it may join emoji.
_UNSEEN = re.compile(
    r"[\xad\u034f\u061c\u180e\u200b\u200c\u200e\u200f\u2060-\u2064\ufeff]"
    r"|(?<![^\w\s])\u200d|\u200d(?![^\w\s])"
    r"|(?<=[0-9#*])(?:\ufe0f?\u20e3|\ufe0f)"
    r"|(?<=\d)[\u2009\u202f](?=\d{3}(?!\d))"
)
# Fixed spaces, circled and full-width signs, and the letters of "fancy fonts".
_DRESSED = re.compile("[\xa0\u2000-\u200a\u202f\u2460-\u2473\uff01-\uff5e\U0001d400-\U0001d7ff]")
_PLAIN = str.maketrans({"🔟": "10", "\u2010": "-", "\u2011": "-"})


def clean(text: str) -> str:
    """The text without what a database or a provider would refuse."""
    return _UNPRINTABLE.sub("", text.replace("\r\n", "\n").replace("\r", "\n"))


def as_typed(text: str) -> str:
    """A clean text as its sender sees it: a keycap is its digit, and nothing is invisible."""
    if (text := clean(text)).isascii():
        return text
    text = _UNSEEN.sub("", text).translate(_PLAIN)
    return _DRESSED.sub(lambda sign: unicodedata.normalize("NFKC", sign[0]), text)


def one_line(text: str) -> str:
    return " ".join(clean(text).split())


def fold(text: str) -> str:
    """Lower case, no accents, single spaces: the form in which names are compared."""
    letters = unicodedata.normalize("NFD", " ".join(as_typed(text).split()).casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def words(text: str) -> list[str]:
    """The folded words and numbers of a text, without punctuation."""
    return re.findall(r"[^\W_]+", fold(text))
