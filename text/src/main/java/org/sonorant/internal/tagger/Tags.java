package org.sonorant.internal.tagger;

/** What the tagger says of a word: the log odds of each mark after it against none, and whether it is a name. */
public record Tags(float comma, float period, float question, boolean capital) {
    /** Returns the log odds of either mark that ends a sentence. */
    public double end() {
        return Math.max(period, question) + Math.log1p(Math.exp(-Math.abs(period - question)));
    }

    public double probabilityOfEnd() {
        return 1 / (1 + Math.exp(-end()) + Math.exp(comma - end()));
    }
}
