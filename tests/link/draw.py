"""Seeded random values, and the mistakes that people make in copying them."""

import functools
import itertools
import os
import random
import string

import vocabulary

# Not SD_TEST_SEED, which changes with each commit: a floor must not flicker.
SEED = os.environ.get("SD_LINK_SEED", "1")


@functools.cache
def zipf_weights(count):
    """Zipf and Mandelbrot's law, cumulated. The commonest of 100 has about 6%."""
    return list(itertools.accumulate(1 / (rank + 5) for rank in range(count)))


class Draw(random.Random):
    def __init__(self, purpose):
        super().__init__(f"{SEED} {purpose}")

    def chance(self, probability):
        return self.random() < probability

    def zipf(self, values):
        return self.choices(values, cum_weights=zipf_weights(len(values)))[0]

    def digits(self, count):
        return "".join(self.choices(string.digits, k=count))

    def capitals(self, count):
        return "".join(self.choices(string.ascii_uppercase, k=count))

    def proper_name(self, endings=vocabulary.ENDINGS):
        parts = (vocabulary.STEMS, vocabulary.JOINTS, endings)
        return "".join(map(self.choice, parts))

    def rare_name(self):
        """Far from each proper_name, and almost surely from each other rare name."""
        syllables = (
            self.choice("bdfgklmnprstvz") + self.choice("aeiou") for _ in range(4)
        )
        return "".join(syllables).title()

    def typo(self, text):
        if len(text) < 3:
            return text
        at = self.randrange(1, len(text) - 1)
        here, after = text[at : at + 2]
        letter = self.choice(string.ascii_lowercase)
        slips = (after, letter + after, here + letter + after, after + here)
        return text[:at] + self.choice(slips) + text[at + 2 :]

    def wrong_digit(self, text):
        return text[:-1] + str((int(text[-1]) + self.randint(1, 7)) % 8 + 1)

    def dropped_word(self, text):
        kept = text.split()
        if len(kept) > 2:
            del kept[self.randrange(1, len(kept))]
        return " ".join(kept)

    def spoil(self, thing, **mistakes):
        """A copy of THING. Each keyword gives a field's {mistake: probability}."""
        copy = dict(thing)
        for field, probabilities in mistakes.items():
            for mistake, probability in probabilities.items():
                if copy[field] and self.chance(probability):
                    copy[field] = mistake(copy[field])
        return copy


def blank(_):
    return ""


def initial(text):
    return text[0]


def abbreviated(text):
    return " ".join(vocabulary.SHORT_FORMS.get(word, word) for word in text.split())


def without_last_word(text):
    return text.rpartition(" ")[0]
