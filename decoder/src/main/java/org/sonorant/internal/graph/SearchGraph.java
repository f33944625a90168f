package org.sonorant.internal.graph;

import org.sonorant.internal.acoustic.StateTying;
import org.sonorant.internal.language.LanguageModel;
import org.sonorant.internal.lexicon.Lexicon;

/** What can be said. Words that lack either a pronunciation or a probability can't. */
public record SearchGraph(StateNetwork network, LanguageModel language, LookAheads lookAheads) {
    public static SearchGraph build(Lexicon lexicon, StateTying tying, LanguageModel language) {
        Vocabulary vocabulary = new Vocabulary(language.words(), lexicon);
        NetworkBuilder builder = new NetworkBuilder(vocabulary, tying);
        StateNetwork network = builder.build();
        LookAheadIndex index = new LookAheadIndex(language, vocabulary, builder.branches());
        return new SearchGraph(network, language, new LookAheads(language, index));
    }
}
