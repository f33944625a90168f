import numpy as np
import pytest
from whisper_peers import RATE, pieces

SECONDS = np.zeros(4 * RATE, np.float32)
HEARD = ["The", "the whether is", "A the weather, is very", "The weather is very good."]


def transcribe(samples):
    return HEARD[len(samples) // RATE - 1]


def test_a_growing_buffer_gives_each_word_once_when_two_runs_agree():
    times, words = zip(*pieces(transcribe, SECONDS, 1), strict=True)

    assert times == pytest.approx([1, 2, 3, 4], abs=0.5)
    assert words == ([], ["the"], [], ["weather", "is", "very", "good."])


def test_without_a_step_all_comes_at_the_end():
    [(time, words)] = pieces(transcribe, SECONDS, 0)

    assert time >= 4
    assert " ".join(words) == HEARD[-1]
