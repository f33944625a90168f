import pytest

from one_spelling import respelled


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Colourful neighbours' THEATRE", "Colorful neighbors' THEATER"),
        ("she realised he had travelled", "she realized he had traveled"),
        ("He hurt him self, and they them selves.", "He hurt himself, and they themselves."),
    ],
)
def test_other_spellings_become_ours(text, expected):
    assert respelled(text) == expected


def test_words_that_only_look_alike_stay():
    text = "four hours, a tour, an acre, we advise, he was compelled, her self-respect, our self"
    assert respelled(text) == text
