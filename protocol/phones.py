"""Telephone numbers as people write them, and as providers report them."""

import re

import phonenumbers

_HONDURAS = "+504"
# Operators open new ranges sooner than phonenumbers learns of them, so the first digit is enough.
_HONDURAN = re.compile(r"(?:(?:\+|00)?504)?([23789]\d{7})")
_SCHEME = re.compile(r"^\s*(?:whatsapp|tel|sms):", re.IGNORECASE)
_PUNCTUATION = re.compile(r"[\s().\-\u2010-\u2015\u2212\u200b-\u200f\u202a-\u202e]")
_RUN = re.compile(r"\+?[ (]*[0-9](?:[ \xa0().\-\u2010-\u2015\u2212]{0,3}[0-9])*")
_MOST_GROUPS = 8


def parse_phone(text: str) -> str | None:
    """The number in E.164, Honduran unless it says otherwise; None if it cannot be one."""
    number = _bare(text)
    # A plus sign promises a country code, which "+98000001" is too short to have.
    if not re.fullmatch(r"[0-9]{8,17}|\+[0-9]{9,15}", number):
        return None
    if local := _HONDURAN.fullmatch(number):
        return _HONDURAS + local[1]
    marked = number.startswith(("+", "00"))
    try:
        parsed = phonenumbers.parse(_current("+" + re.sub(r"^(\+|00)", "", number)))
    except phonenumbers.NumberParseException:
        return None
    if marked and parsed.country_code != 504:
        reason = phonenumbers.is_possible_number_with_reason(parsed)
        possible = reason == phonenumbers.ValidationResult.IS_POSSIBLE
    else:
        # Spreadsheets drop the plus sign, but a local number with a digit or two too many must
        # not pass for a foreign one.
        possible = len(number) >= 11 and phonenumbers.is_valid_number(parsed)
    if not possible:
        return None
    return phonenumbers.format_number(parsed, phonenumbers.PhoneNumberFormat.E164)


def find_phones(text: str) -> list[str]:
    """Every number in a text, in order and without repeats."""
    return split_phones(text)[0]


def split_phones(text: str) -> tuple[list[str], list[str]]:
    """The numbers in a text, and the groups of digits that belong to none of them."""
    phones: list[str] = []
    strays: list[str] = []
    for run in _RUN.findall(text):
        groups = re.findall(r"\+?[0-9]+", re.sub(r"^\+[ (]*", "+", run))
        start = 0
        while start < len(groups):
            phone, used = _leading_phone(groups[start : start + _MOST_GROUPS])
            if phone:
                phones.append(phone)
            else:
                strays.append(groups[start])
            start += used
    return list(dict.fromkeys(phones)), strays


def match_key(address: str) -> str | None:
    """The E.164 under which a sender is looked up; None for an address that is not a number.

    A provider's word is taken for any number that starts with a plus sign: a report must not be
    lost because a numbering plan changed.
    """
    number = _bare(address)
    if number.startswith("+"):
        return parse_phone(number) or _current(number)
    return parse_phone(number)


def _bare(text: str) -> str:
    return _PUNCTUATION.sub("", _SCHEME.sub("", text))


def _current(number: str) -> str:
    """WhatsApp still reports Mexican and Brazilian mobiles as they were once dialled."""
    number = re.sub(r"^\+521(\d{10})$", r"+52\1", number)
    return re.sub(r"^(\+55\d\d)([6-9]\d{7})$", r"\g<1>9\2", number)


def _leading_phone(groups: list[str]) -> tuple[str | None, int]:
    """The number that these groups of digits begin with, and how many of them it takes."""
    found = [
        (phone, count)
        for count in range(1, len(groups) + 1)
        if (phone := parse_phone("".join(groups[:count])))
    ]
    if not found:
        return None, 1
    # A Honduran number has one length; others may have several, and the longest loses no digit.
    return found[0] if found[0][0].startswith(_HONDURAS) else found[-1]
