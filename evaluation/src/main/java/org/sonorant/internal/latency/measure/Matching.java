package org.sonorant.internal.latency.measure;

import java.util.List;
import java.util.Optional;
import org.sonorant.Word;
import org.sonorant.internal.scoring.ScoringText;

/** Pairs recognised words, in order, with the same words of an aligned transcript at the same time. */
final class Matching {
    private final List<Word> said;
    private int next;

    Matching(List<Word> said) {
        this.said = said;
    }

    /** Without a transcript, every word is taken to be right. */
    Optional<Word> find(Word heard) {
        if (said.isEmpty()) {
            return Optional.of(heard);
        }
        List<String> scored = ScoringText.words(heard.text());
        for (int index = next; index < said.size() && said.get(index).startSeconds() < heard.endSeconds(); index++) {
            Word word = said.get(index);
            if (word.endSeconds() > heard.startSeconds() && scored.equals(List.of(word.text()))) {
                next = index + 1;
                return Optional.of(word);
            }
        }
        return Optional.empty();
    }
}
