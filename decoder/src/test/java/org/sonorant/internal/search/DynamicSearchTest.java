package org.sonorant.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.sonorant.internal.acoustic.AcousticModel;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.acoustic.fahmm.FahmmState;
import org.sonorant.internal.acoustic.fahmm.Mixture;
import org.sonorant.internal.acoustic.slds.Slds;
import org.sonorant.internal.acoustic.slds.SldsState;
import org.sonorant.internal.acoustic.slds.Smoother;
import org.sonorant.internal.acoustic.slds.Smoother.Track;
import org.sonorant.internal.bundle.PathRules;
import org.sonorant.internal.bundle.SearchTuning;
import org.sonorant.model.SearchMethod;

class DynamicSearchTest {
    private static final SearchTuning UNPRUNED = new SearchTuning(0.8f, 0.3f, 0.7f, 1e4f, Integer.MAX_VALUE);
    private static final List<float[]> LOADINGS = List.of(new float[] {0.9f, -0.4f});

    @Property(seed = "1", tries = 20)
    void unboundedStackEqualsTheEnumerationOfAllPaths(
            @ForAll long seed, @ForAll boolean resets, @ForAll @IntRange(min = 1, max = 2) int statesPerPhone)
            throws IOException {
        var world = new SmallWorld(seed, statesPerPhone);
        Slds model = slds(world, 0.9f, resets);
        List<float[]> frames =
                Stream.generate(world::frame).limit(1 + 3L * statesPerPhone).toList();
        var features = new float[2 * frames.size()];
        for (int i = 0; i < features.length; i++) {
            features[i] = frames.get(i / 2)[i % 2];
        }
        var scores = new DoubleSummaryStatistics();
        new BruteForce(world, UNPRUNED, frames.size()).forEach((way, score) -> {
            var track = new Track(way.states(), way.entering(), new int[frames.size()]);
            scores.accept(score + UNPRUNED.acousticScale() * new Smoother(model, track, features).logLikelihood());
        });
        var unbounded = new PathRules(SearchMethod.PATH_STACK, Integer.MAX_VALUE, 0);
        assertThat(score(world, model, unbounded, true, frames)).isCloseTo(scores.getMax(), within(1e-3));
    }

    @Property(seed = "2", tries = 60)
    void withoutDynamicsEverySearchGivesTheScoreOfTheFahmm(
            @ForAll long seed,
            @ForAll SearchMethod method,
            @ForAll boolean exact,
            @ForAll @IntRange(min = 1, max = 2) int statesPerPhone)
            throws IOException {
        var world = new SmallWorld(seed, statesPerPhone);
        Slds still = slds(world, 0, false);
        var fahmm = new Fahmm(
                LOADINGS,
                still.states().stream()
                        .map(state -> new FahmmState(state.drive(), state.noise(), 0, state.stayProbability()))
                        .toList());
        List<float[]> frames = Stream.generate(world::frame).limit(15).toList();
        var rules = new PathRules(method, 3, 0.1f);
        double expected = score(world, fahmm, PathRules.VITERBI, false, frames);
        assertThat(score(world, still, rules, exact, frames)).isCloseTo(expected, within(2e-3));
        assertThat(score(world, fahmm, rules, exact, frames)).isCloseTo(expected, within(1e-4));
    }

    @Property(seed = "3", tries = 10)
    void stackOfOneIsViterbi(@ForAll long seed) throws IOException {
        var world = new SmallWorld(seed, 1);
        Slds model = slds(world, 0.9f, false);
        List<float[]> frames = Stream.generate(world::frame).limit(15).toList();
        assertThat(score(world, model, new PathRules(SearchMethod.PATH_STACK, 1, 0.1f), false, frames))
                .isEqualTo(score(world, model, PathRules.VITERBI, false, frames));
    }

    @Test
    void stackKeepsRivalWordsWhereThereIsNoHiddenState() throws IOException {
        var world = new SmallWorld(3, 2);
        var search = new Search(
                world.graph, world.acoustic, UNPRUNED.withRules(new PathRules(SearchMethod.PATH_STACK, 3, 0)), false);
        Stream.generate(world::frame).limit(14).forEach(search::advance);
        Paths paths = search.paths();
        var sizes = new ArrayList<Integer>();
        for (int first = 0; first < paths.size(); first++) {
            var wordings = new ArrayList<String>();
            for (int path = first; path != Paths.NONE; path = paths.nextRival(path)) {
                wordings.add(search.history().wording(paths.history(path)) + " " + paths.word(path));
            }
            assertThat(wordings).doesNotHaveDuplicates();
            sizes.add(wordings.size());
        }
        assertThat(sizes).contains(3).allMatch(size -> size <= 3);
    }

    private static double score(
            SmallWorld world, AcousticModel model, PathRules rules, boolean exact, List<float[]> frames) {
        return TotalScore.of(new Search(world.graph, model, UNPRUNED.withRules(rules), exact), frames);
    }

    private static Slds slds(SmallWorld world, float memory, boolean resets) {
        return new Slds(
                resets,
                LOADINGS,
                List.of(new float[] {memory}),
                world.acoustic.states().stream()
                        .map(state -> {
                            var drive =
                                    new Mixture(new float[] {1}, new float[] {world.frame()[0]}, new float[] {0.2f});
                            return new SldsState(drive, drive, state.noise(), 0, state.stayProbability());
                        })
                        .toList());
    }
}
