package org.sonorant.internal.training.vocabulary;

import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.sonorant.internal.g2p.G2pModel;
import org.sonorant.internal.g2p.Pronouncer;
import org.sonorant.internal.lexicon.Lexicon;

/** A lexicon that grows by words with model-made pronunciations. Its own words stay as they are. */
public final class LexiconExtension {
    private final SortedMap<String, List<List<String>>> entries = new TreeMap<>();
    private final Pronouncer pronouncer;

    public LexiconExtension(Lexicon lexicon, G2pModel g2p) {
        lexicon.words().forEach(word -> entries.put(word, lexicon.phoneNames(word)));
        pronouncer = new Pronouncer(lexicon, g2p);
    }

    /** Adds the first words that are new and can be pronounced, up to a limit, and returns how many. */
    public int add(Collection<String> words, int most) {
        int added = 0;
        for (String word : words) {
            if (added < most && !has(word)) {
                List<List<String>> pronunciations = pronouncer.pronunciations(word);
                if (!pronunciations.isEmpty()) {
                    entries.put(word, pronunciations);
                    added++;
                }
            }
        }
        return added;
    }

    public boolean has(String word) {
        return entries.containsKey(word);
    }

    public Lexicon lexicon() {
        return Lexicon.of(entries);
    }
}
