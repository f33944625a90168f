"""Copies a text with one spelling for each word, so that the language model neither splits nor mixes them.

usage: python one_spelling.py < TEXT > COPY
"""

import re
import sys
from collections.abc import Iterator

OUR_STEMS = (
    "arb ard arm behavi cand clam col demean dishon discol endeav fav ferv flav harb hon hum lab neighb od parl ranc "
    "rig rum sav savi splend succ tum unfav val vap vig"
)
OUR_ENDINGS = "- s 's ed ing able ably ite ites ful less hood hoods er ers ly al y"
RE_STEMS = "calib cent centimet fib kilomet lit lust meag met millimet sab scept sepulch somb spect theat"
ISE_STEMS = (
    "apolog author capital categor central character civil colon critic emphas final general global local maxim memor "
    "minim mobil modern national optim organ priorit privat public real recogn reorgan special stabil standard summar "
    "symbol sympath util"
)
DOUBLED_L_STEMS = "cancel channel counsel equal fuel jewel label level marvel model quarrel rival signal total travel"
# Each pair is the other spelling and ours. Old books and careless transcripts also split some words.
OTHERS = (
    "defence=defense defences=defenses offence=offense offences=offenses licence=license licences=licenses "
    "pretence=pretense programme=program programmes=programs centred=centered practise=practice practised=practiced "
    "practising=practicing analyse=analyze analysed=analyzed analysing=analyzing paralysed=paralyzed "
    "jewellery=jewelry judgement=judgment plough=plow ploughed=plowed mould=mold tyre=tire tyres=tires "
    "sceptical=skeptical fulfil=fulfill fulfilment=fulfillment skilful=skillful wilful=willful woollen=woolen "
    "manoeuvre=maneuver manoeuvres=maneuvers aeroplane=airplane aeroplanes=airplanes gaol=jail connexion=connection "
    "shew=show shewed=showed shewn=shown shews=shows shewing=showing intitled=entitled chuse=choose surprize=surprise "
    "surprized=surprised"
)
SPLIT = re.compile(r"\b(him|her|my|it|your|thy|them|our) (self|selves)\b(?!-)", re.IGNORECASE)
WHOLE = {"himself", "herself", "myself", "itself", "yourself", "thyself", "themselves", "ourselves", "yourselves"}
WORD = re.compile(r"[A-Za-z]{4,}")


def _pairs() -> Iterator[tuple[str, str]]:
    families = (
        (OUR_STEMS, "our", "or", OUR_ENDINGS),
        (RE_STEMS, "re", "er", "- s"),
        (ISE_STEMS, "is", "iz", "e es ed er ers ing ation ations able"),
        (DOUBLED_L_STEMS, "l", "", "ed ing er ers or ors ous ously"),
    )
    for stems, other, ours, endings in families:
        for stem in stems.split():
            for ending in endings.replace("-", "").split(" "):
                yield stem + other + ending, stem + ours + ending
    for pair in OTHERS.split():
        other, _, ours = pair.partition("=")
        yield other, ours


SPELLINGS = {case(other): case(ours) for other, ours in _pairs() for case in (str.lower, str.upper, str.capitalize)}


def respelled(text: str) -> str:
    joined = SPLIT.sub(lambda parts: whole if (whole := parts[1] + parts[2]).lower() in WHOLE else parts[0], text)
    return WORD.sub(lambda word: SPELLINGS.get(word[0], word[0]), joined)


def main() -> None:
    if len(sys.argv) != 1:
        sys.exit(__doc__)
    while lines := sys.stdin.buffer.readlines(1 << 20):
        sys.stdout.buffer.write(respelled(b"".join(lines).decode()).encode())


if __name__ == "__main__":
    main()
