"""Phonetic codes, held to jellyfish and cologne-phonetics."""

import random
import re
import string
import unicodedata
from pathlib import Path

import cologne_phonetics
import jellyfish
import libstringdist as sd
import pytest

SAMPLE = 5000
PIECES = [*string.ascii_uppercase, *"CHHW", "MAC", "KN", "PH", "SCH", "EV", "EE", "AY"]


def sample(source):
    rng = random.Random(source)
    if source == "random":
        return [
            "".join(rng.choices(PIECES, k=rng.randint(1, 7))) for _ in range(SAMPLE)
        ]
    path = Path("/usr/share/dict", source)
    if not path.exists():
        pytest.skip(f"{path} is not installed")
    return rng.sample(path.read_text(encoding="utf-8").split(), SAMPLE)


def code(word, method):
    return "".join(sd.phonetic_codes(word, method))


def capitals(word):
    return re.sub("[^A-Z]", "", unicodedata.normalize("NFD", word.upper()))


def taft(name, departing=False):
    """NYSIIS as published, or with the four departures of jellyfish."""
    first = {"MAC": "MCC", "KN": "NN", "K": "C", "PH": "FF", "PF": "FF", "SCH": "SSS"}
    later = {"EV": "AF", "SCH": "SS", "PH": "F", "Q": "G", "Z": "S", "M": "N", "K": "C"}
    later |= dict.fromkeys("EIOU", "A")
    if departing:  # 1: the name gets shorter
        first["KN"] = "N"
    name = re.sub(f"^({'|'.join(first)})", lambda found: first[found[0]], name)
    name = re.sub("(DT|[RN][TD])$", "D", re.sub("[EI]E$", "Y", name))
    key = name[0]
    # 2: the last S of a translated SCH starts no other SCH
    pieces = re.compile("EV|SCH|PH|." if departing else "EV|S(CH)+|PH|.")
    for found in pieces.finditer(name, 1):
        piece, following = found[0], name[found.end() :][:1] or "."
        # 3: H and W see the letter before them untranslated, or for H, a vowel as A
        before = name[found.start() - 1] if departing else key[-1]
        if piece == "H" and not (before in "AEIOU" and following in "AEIOU"):
            letters = "A" if departing and before in "AEIOU" else before
        elif piece == "W" and before in "AEIOU":
            letters = before
        else:
            letters = "N" if piece + following == "KN" else later.get(piece[:3], piece)
        # 4: AF and SS are added or dropped whole
        for part in [letters] if departing else letters:
            key += part if part[-1] != key[-1] else ""
    return re.sub("(?<=.)A$", "", re.sub("AY$", "Y", re.sub("(?<=.)S$", "", key)))


SOURCES = pytest.mark.parametrize("source", ["american-english", "ngerman", "random"])


@SOURCES
def test_nysiis_differs_from_jellyfish_only_by_its_departures(source):
    words, agreeing = sample(source), 0
    for word in words:
        name = capitals(word)
        ours, theirs = code(word, "nysiis"), jellyfish.nysiis(name)
        assert (ours, theirs) == (taft(name), taft(name, departing=True)), word
        agreeing += ours == theirs
    assert agreeing > 0.75 * len(words)


@pytest.mark.parametrize(
    ("name", "ours", "theirs"),
    [
        ("Lewis", "L", "LAE"),
        ("Sakha", "SAC", "SACK"),
        ("Cheever", "CAFAR", "CAAFAR"),
        ("Rorschach", "RARSAC", "RARSSAC"),
        ("Knt", "ND", "D"),
        ("Aschchen", "ASAN", "ASSCAN"),
        ("O'Brien", "OBRAN", "O'BRAN"),
    ],
)
def test_an_example_of_each_departure(name, ours, theirs):
    assert (code(name, "nysiis"), jellyfish.nysiis(name)) == (ours, theirs)


@SOURCES
def test_cologne_agrees_with_cologne_phonetics(source):
    words = sample(source)
    for word, other in zip(words, reversed(words), strict=True):
        assert code(word, "cologne") == cologne_phonetics.encode(word)[0][1], word
        [(_, joined)] = cologne_phonetics.encode(f"{word}-{other}", concat=True)
        assert code(f"{word} {other}", "cologne") == joined, (word, other)


def test_arguments():
    assert sd.phonetic_codes("Schmidt") == ["XMT", "SMT"]
    assert sd.phonetic_codes(b"Robert", "soundex") == ["R163"]
    assert sd.phonetic_codes("Émile", "soundex", ignore="accents") == ["E540"]
    assert sd.phonetic_codes(["van", "Dyke"], "nysiis") == ["VANDYC"]
    assert sd.phonetic_codes("123") == sd.phonetic_codes(None) == []
    with pytest.raises(ValueError, match="'osa' has no codes"):
        sd.phonetic_codes("Smith", "osa")
