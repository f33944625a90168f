package org.sonorant.internal.graph;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.sonorant.internal.acoustic.StateTying;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.BinaryWriter;
import org.sonorant.internal.language.Automaton;
import org.sonorant.internal.language.CompactNgram;
import org.sonorant.internal.language.LanguageModel;
import org.sonorant.internal.language.NeuralLanguageModel;
import org.sonorant.internal.language.NgramModel;
import org.sonorant.internal.language.WordList;
import org.sonorant.internal.lexicon.Lexicon;

/**
 * The search graph, which is all that can be said. Words that lack either a pronunciation or a probability can't. Its
 * language model numbers pronunciations in the order of the prefix tree, and a word goes by the number of its first.
 */
public final class SearchGraph {
    private final HmmGraph hmmGraph;
    private final WordScores scores;
    private final WordList words;
    private final LookAheads lookAheads;
    private final Optional<NeuralWords> neural;

    private SearchGraph(HmmGraph hmmGraph, WordScores scores, List<String> words) {
        this(hmmGraph, scores, words, Optional.empty());
    }

    private SearchGraph(HmmGraph hmmGraph, WordScores scores, List<String> words, Optional<NeuralWords> neural) {
        this.neural = neural;
        this.hmmGraph = hmmGraph;
        this.scores = scores;
        this.words = WordList.of(words);
        lookAheads = new LookAheads(scores, Runtime.getRuntime().availableProcessors());
    }

    public static SearchGraph build(Lexicon lexicon, StateTying tying, NgramModel language) {
        List<String> words = language.words();
        Vocabulary vocabulary = new Vocabulary(words.size(), word -> lexicon.entry(words.get(word)), 0);
        // For a large model the two halves take about as long, and they need nothing of each other.
        ForkJoinTask<HmmGraphBuilder.Built> states = ForkJoinTask.adapt(() -> HmmGraphBuilder.build(vocabulary, tying))
                .fork();
        CompactNgram inTreeOrder = language.renumbered(vocabulary.leavesOfWords());
        return joined(states.join(), inTreeOrder);
    }

    static SearchGraph build(ModelFiles model) throws IOException {
        return model.withWords(SearchGraph::build);
    }

    /** Takes an entry for each word of an automaton. */
    public static SearchGraph build(List<Lexicon.Entry> entries, StateTying tying, Automaton language) {
        Vocabulary vocabulary = new Vocabulary(entries.size(), entries::get, 0);
        return joined(HmmGraphBuilder.build(vocabulary, tying), language.renumbered(vocabulary.leavesOfWords()));
    }

    private static SearchGraph joined(HmmGraphBuilder.Built states, LanguageModel inTreeOrder) {
        return new SearchGraph(
                states.graph(), LookAheadIndex.build(inTreeOrder, states.branches()), inTreeOrder.words());
    }

    /**
     * Returns the graph of an n-gram with further words and phrases. They get a small tree of their own beside this
     * graph, so that nothing is built again or copied.
     */
    public SearchGraph plus(
            List<AddedWords.Phrase> phrases, Function<String, Lexicon.Entry> entries, StateTying tying) {
        LookAheadIndex base = (LookAheadIndex) scores;
        Map<String, Integer> known = idsOf(
                phrases.stream().flatMap(phrase -> phrase.words().stream()).collect(Collectors.toSet()));
        AddedWords trie = new AddedWords(phrases, base.language(), known);
        List<String> added = trie.words();
        Vocabulary vocabulary = new Vocabulary(added.size(), word -> entries.apply(added.get(word)), words.size());
        Automaton inTreeOrder = trie.automaton().renumbered(vocabulary.leavesOfWords());
        HmmGraphBuilder.Built built = HmmGraphBuilder.extend(hmmGraph, base.branchCount(), vocabulary, tying);
        int[] spelledAs = new int[vocabulary.leafCount()];
        Arrays.setAll(spelledAs, leaf -> known.getOrDefault(inTreeOrder.words().get(leaf), vocabulary.word(leaf)));
        return new SearchGraph(
                built.graph(),
                new AddedScores(
                        base, LookAheadIndex.build(inTreeOrder, built.branches()), trie, built.branches(), spelledAs),
                words.plus(inTreeOrder.words()),
                neural);
    }

    /** Returns the graph of an n-gram with a second opinion on each word. */
    public SearchGraph with(NeuralLanguageModel model) {
        return new SearchGraph(hmmGraph, scores, words, Optional.of(new NeuralWords(model, scores, words)));
    }

    public Optional<NeuralWords> neural() {
        return neural;
    }

    static SearchGraph readFrom(BinaryReader in) {
        CompactNgram language = CompactNgram.readFrom(in);
        return new SearchGraph(HmmGraph.readFrom(in), LookAheadIndex.readFrom(language, in), language.words());
    }

    /** Writes the graph of an n-gram. */
    void writeTo(BinaryWriter out) {
        LookAheadIndex index = (LookAheadIndex) scores;
        ((CompactNgram) index.language()).writeTo(out);
        hmmGraph.writeTo(out);
        index.writeTo(out);
    }

    public HmmGraph hmmGraph() {
        return hmmGraph;
    }

    public WordScores scores() {
        return scores;
    }

    public WordList words() {
        return words;
    }

    /** Returns how likely one of an n-gram's words is with no history. */
    public float unigramLogProbability(String word) {
        int id = hmmGraph.leaves().words()[words.indexOf(word)];
        return LanguageModel.logProbabilityOf(scores.advance(NgramModel.EMPTY_HISTORY, id));
    }

    public LookAheads lookAheads() {
        return lookAheads;
    }

    private Map<String, Integer> idsOf(Set<String> wanted) {
        Map<String, Integer> ids = new HashMap<>();
        for (String word : wanted) {
            int leaf = words.indexOf(word);
            if (leaf >= 0) {
                ids.put(word, hmmGraph.leaves().words()[leaf]);
            }
        }
        return ids;
    }
}
