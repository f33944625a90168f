"""Prints numbers, dates and spelled words as people say them, for the language model. Written text has few.

usage: python spoken_numbers.py CMUDICT
"""

import random
import string
import sys
from collections.abc import Callable
from pathlib import Path

LINES = 60000
SMALL = (
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen "
    "eighteen nineteen"
).split()
TENS = "twenty thirty forty fifty sixty seventy eighty ninety".split()
ORDINALS = {"one": "first", "two": "second", "three": "third", "five": "fifth", "eight": "eighth", "nine": "ninth"}
MONTHS = "january february march april may june july august september october november december".split()
NUMBER_LEADS = ("my number is", "the code is", "call", "extension", "room", "account number", "flight", "it's", "dial")
SPELLING_LEADS = ("that's", "it's spelled", "spelled", "my name is", "the code is")


class Speaker:
    def __init__(self, words: list[str]) -> None:
        self.words = words
        self.random = random.Random(0)

    def line(self) -> str:
        kinds: list[Callable[[], str]] = [self.digits, self.letters, self.code, self.amount, self.date, self.time]
        return self.random.choices(kinds, weights=(8, 4, 1, 4, 1, 1))[0]()

    def digits(self) -> str:
        names = [self.random.choice(("zero", "zero", "oh")), *SMALL[1:10]]
        count = self.random.choice((1, 1, 2, 3, 3, 4, 4, 5, 6, 7, 10))
        return self._led(NUMBER_LEADS, " ".join(self.random.choices(names, k=count)))

    def letters(self) -> str:
        return self._led(SPELLING_LEADS, " ".join(self.random.choice(self.words)))

    def code(self) -> str:
        return " ".join(self.random.choices([*string.ascii_lowercase, *SMALL[:10] * 3], k=self.random.randint(2, 8)))

    def amount(self) -> str:
        number = self._cardinal(int(10 ** self.random.uniform(0, 5.5)))
        cents, digit = self._cardinal(self.random.randint(2, 99)), self.random.choice(SMALL[:10])
        return number + self.random.choice(("", "", " dollars", f" dollars and {cents} cents", f" point {digit}"))

    def date(self) -> str:
        *tens, unit = self._cardinal(self.random.randint(1, 31)).split()
        day = ORDINALS.get(unit, unit.replace("ty", "tie").replace("lve", "lf") + "th")
        year = self.random.randint(1940, 2035)
        said = (
            self._cardinal(year) if 2000 <= year < 2010 else f"{self._cardinal(year // 100)} {self._pair(year % 100)}"
        )
        return " ".join([self.random.choice(MONTHS), *tens, day, said])

    def time(self) -> str:
        minutes = self._pair(self.random.randrange(5, 60, 5))
        return f"at {self.random.choice(SMALL[1:13])} {minutes}{self.random.choice(('', ' a m', ' p m'))}"

    def _led(self, leads: tuple[str, ...], words: str) -> str:
        return f"{self.random.choice(leads)} {words}" if self.random.random() < 0.2 else words

    def _pair(self, number: int) -> str:
        return f"oh {SMALL[number]}" if number < 10 else self._cardinal(number)

    def _cardinal(self, number: int) -> str:
        if number < 20:
            return SMALL[number]
        if number < 100:
            return TENS[number // 10 - 2] + (f" {SMALL[number % 10]}" if number % 10 else "")
        unit, name = (100, "hundred") if number < 1000 else (1000, "thousand")
        rest = number % unit
        joint = " and " if rest < 100 and self.random.random() < 0.5 else " "
        return f"{self._cardinal(number // unit)} {name}" + (joint + self._cardinal(rest) if rest else "")


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    listed = (line.split(" ", 1)[0].lower() for line in Path(sys.argv[1]).read_text(encoding="utf-8").splitlines())
    speaker = Speaker([word for word in listed if word.isalpha() and len(word) <= 8])
    for _ in range(LINES):
        print(speaker.line())


if __name__ == "__main__":
    main()
