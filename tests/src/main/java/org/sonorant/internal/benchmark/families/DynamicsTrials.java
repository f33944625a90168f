package org.sonorant.internal.benchmark.families;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.sonorant.FinalResult;
import org.sonorant.RecognizerOptions;
import org.sonorant.internal.alignment.Alignment;
import org.sonorant.internal.benchmark.Markdown;
import org.sonorant.internal.benchmark.SpeechSet;
import org.sonorant.internal.bundle.Model;
import org.sonorant.internal.language.LanguageModel;
import org.sonorant.internal.scoring.ScoringText;
import org.sonorant.model.SearchMethod;

/** Ma's claims: more components are better than one, and searched boundaries than an HMM's. */
final class DynamicsTrials {
    private static final List<String> MODELS =
            List.of("vtr", "mldm --components 1", "mldm", "mldm --components 4", "mldm-sm");
    private static final int LIST_LENGTH = 20;
    private static final int SEARCHED_FRAMES = 8;

    /** One entry of an N-best list, with the HMM's boundaries. */
    private record Hypothesis(List<String> words, Alignment alignment) {}

    private record Listing(float[] features, List<Hypothesis> hypotheses) {}

    private DynamicsTrials() {}

    static void print(Workshop workshop) throws IOException, InterruptedException {
        SpeechSet test = workshop.testSet();
        List<Listing> lists = listings(workshop.train("hmm"), test);
        Markdown.header(
                "`--family`",
                "`path-stack`",
                "`gpb2`",
                "`imm`",
                "rescoring, the HMM's boundaries",
                "rescoring, searched boundaries");
        for (String name : MODELS) {
            Contestant model = workshop.train(name);
            StringJoiner firstPass = new StringJoiner(" | ");
            for (SearchMethod search : List.of(SearchMethod.PATH_STACK, SearchMethod.GPB2, SearchMethod.IMM)) {
                ErrorRate errors = model.with(RecognizerOptions.defaults().withSearch(search))
                        .errors(test);
                firstPass.add(String.format(Locale.ROOT, "%.1f%%", errors.percent()));
            }
            Markdown.row(
                    "`%s` | %s | %.1f%% | %.1f%%",
                    name,
                    firstPass,
                    rescore(model.model(), lists, test, 0),
                    rescore(model.model(), lists, test, SEARCHED_FRAMES));
        }
    }

    private static List<Listing> listings(Contestant hmm, SpeechSet set) throws IOException {
        // One utterance a clip, so that its alternatives are the clip's.
        RecognizerOptions listing =
                RecognizerOptions.defaults().withAlternatives(LIST_LENGTH).withEndingPause(Duration.ofSeconds(10));
        List<List<FinalResult>> finals = hmm.with(listing).finals(set);
        return IntStream.range(0, finals.size())
                .parallel()
                .mapToObj(
                        index -> {
                            float[] features = hmm.features(set.clips().get(index));
                            return new Listing(
                                    features,
                                    finals.get(index).stream()
                                            .flatMap(result -> result.alternatives().stream())
                                            .map(alternative -> ScoringText.words(alternative.text()))
                                            .flatMap(words -> hmm
                                                    .align(words, features)
                                                    .map(alignment -> new Hypothesis(words, alignment))
                                                    .stream())
                                            .toList());
                        })
                .toList();
    }

    private static double rescore(Model model, List<Listing> lists, SpeechSet set, int reach) {
        List<String> chosen = lists.parallelStream()
                .map(list -> list.hypotheses().stream()
                        .map(hypothesis -> Map.entry(
                                String.join(" ", hypothesis.words()), score(model, hypothesis, list.features(), reach)))
                        .max(Map.Entry.comparingByValue())
                        .map(Map.Entry::getKey)
                        .orElse(""))
                .toList();
        return 100 * set.errors(chosen).rate();
    }

    private static double score(Model model, Hypothesis hypothesis, float[] features, int reach) {
        double score = model.tuning().acousticScale()
                * new BoundarySearch(model, hypothesis.alignment(), reach).logLikelihood(features);
        LanguageModel language = model.language();
        int state = language.startState();
        for (String word : hypothesis.words()) {
            long step = language.advance(state, language.words().indexOf(word));
            state = LanguageModel.stateOf(step);
            score += LanguageModel.logProbabilityOf(step) - model.tuning().wordPenalty();
        }
        return score + language.endLogProbability(state);
    }
}
