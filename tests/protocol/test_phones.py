import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from protocol.phones import find_phones, match_key, parse_phone


@pytest.mark.parametrize(
    "text",
    [
        "98000001",
        "9800-0001",
        " 9800 0001 ",
        "9800.0001",
        "98-00-00-01",
        "9800–0001",
        "(504) 9800 0001",
        "(+504) 9800-0001",
        "50498000001",
        "0050498000001",
        "whatsapp:+50498000001",
        "\u202a+504 9800-0001\u202c",
    ],
)
def test_a_honduran_number_in_any_spelling(text):
    assert parse_phone(text) == "+50498000001"


@pytest.mark.parametrize("first", "23789")
def test_any_range_of_a_honduran_operator(first):
    assert parse_phone(f"+504{first}0000001") == f"+504{first}0000001"


@pytest.mark.parametrize(
    "text",
    ["", "9800", "9800000", "980000012", "9800000123", "18000001", "+98000001", "+5049800", "hola"],
)
def test_what_cannot_be_a_number(text):
    assert parse_phone(text) is None


@pytest.mark.parametrize("text", ["+502 5555 0101", "00502 55550101", "50255550101"])
def test_a_foreign_number(text):
    assert parse_phone(text) == "+50255550101"


@pytest.mark.parametrize("between", [" / ", "/", ", ", ";", " y ", " ", "-", "\n", " cel. +504 "])
def test_two_numbers_together(between):
    assert find_phones(f"9800-0001{between}3300-0002") == ["+50498000001", "+50433000002"]


def test_numbers_among_words():
    text = "somos 8, llame al 9800 0001 (o al 98000001) antes de las 14:30"
    assert find_phones(text) == ["+50498000001"]


@pytest.mark.parametrize(
    "reported,written",
    [("+5215555550101", "+52 55 5555 0101"), ("+551187654321", "+55 11 98765-4321")],
)
def test_whatsapp_s_older_form_matches_the_directory(reported, written):
    assert match_key(reported) == match_key(written) == parse_phone(written) is not None


def test_a_provider_s_number_is_never_rejected():
    assert match_key("+99912") == "+99912"
    assert match_key("whatsapp:+50410000001") == "+50410000001"


@pytest.mark.parametrize("address", ["HN.1349", "whatsapp:HN.98000001", "US.ENT.11815799212886"])
def test_a_business_scoped_id_is_no_number(address):
    assert match_key(address) is None


@settings(derandomize=True)
@given(st.text("0123456789+-() /a", max_size=40))
def test_a_number_that_is_found_matches_itself(text):
    assert all(match_key(phone) == phone for phone in find_phones(text))
