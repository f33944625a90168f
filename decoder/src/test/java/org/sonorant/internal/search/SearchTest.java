package org.sonorant.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.sonorant.internal.bundle.SearchTuning;

class SearchTest {
    private static final SearchTuning UNPRUNED = new SearchTuning(0.8f, 0.3f, 0.7f, 1e4f, Integer.MAX_VALUE);

    @Property(seed = "1", tries = 40)
    void unprunedSearchEqualsBruteForce(@ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int statesPerPhone)
            throws IOException {
        var world = new SmallWorld(seed, statesPerPhone);
        List<float[]> frames =
                Stream.generate(world::frame).limit(3 + 3L * statesPerPhone).toList();
        var likelihoods = new float[frames.size()][world.acoustic.stateCount()];
        var scorer = world.acoustic.newScorer();
        for (int frame = 0; frame < likelihoods.length; frame++) {
            scorer.begin(frames.get(frame), 0);
            for (int state = 0; state < likelihoods[frame].length; state++) {
                likelihoods[frame][state] = scorer.logLikelihood(state);
            }
        }
        var scores = new HashMap<List<String>, Double>();
        new BruteForce(world, UNPRUNED, frames.size()).forEach((way, score) -> {
            for (int frame = 0; frame < likelihoods.length; frame++) {
                score += UNPRUNED.acousticScale() * likelihoods[frame][way.states()[frame]];
            }
            scores.merge(way.words(), score, Math::max);
        });
        double best = scores.values().stream().max(Double::compare).orElseThrow();

        var search = new Search(world.graph, world.acoustic, UNPRUNED, false);
        var words = new ArrayList<String>();
        var prefix = new StablePrefix(
                search,
                100,
                100,
                (word, start, end, confidence) -> words.add(world.graph.words().get(word)));
        assertThat(TotalScore.of(search, frames)).isCloseTo(best, within(1e-3));
        prefix.finish();
        assertThat(scores.get(words)).isCloseTo(best, within(1e-3));
    }

    @Property(seed = "2", tries = 15)
    void wordsSettleInOrderWithinTheLagAndTheHistoryStaysSmall(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 30) int lag) throws IOException {
        var world = new SmallWorld(seed, 2);
        var search = new Search(world.graph, world.acoustic, new SearchTuning(1, 0, 5, 20, 60), false);
        var ends = new ArrayList<>(List.of(0));
        var prefix = new StablePrefix(search, 100, lag, (word, start, end, confidence) -> {
            assertThat(start).isBetween(ends.get(ends.size() - 1), end - 1);
            assertThat(confidence).isBetween(0f, 1f);
            ends.add(end);
        });
        for (int frame = 0; frame < 3000; frame++) {
            search.advance(world.frame());
            prefix.update();
            WordHistory history = search.history();
            int entry = search.paths().history(search.bestPath());
            for (; history.depth(entry) >= ends.size(); entry = history.parent(entry)) {
                assertThat(search.frames() - history.end(entry)).isLessThan(lag);
            }
            assertThat(history.size()).isLessThan(300);
        }
        assertThat(ends).hasSizeGreaterThan(100);
    }

    @Test
    void aPathThatLingersInASettledWordSurvivesAndDoesNotRepeatIt() throws IOException {
        var world = new SmallWorld(7, 2);
        var search = new Search(world.graph, world.acoustic, new SearchTuning(1, 0, 5, 20, 60), false);
        var stable = new ArrayList<Integer>();
        var prefix = new StablePrefix(search, 100, 2, (word, start, end, confidence) -> stable.add(word));
        int lingering = 0;
        for (int frame = 0; frame < 3000; frame++) {
            search.advance(world.frame());
            prefix.update();
            var shown = new ArrayList<>(stable);
            prefix.pendingWords(shown::add);
            int finished = search.history().depth(search.paths().history(search.bestPath()));
            int inLastPhone = search.paths().word(search.bestPath());
            assertThat(shown).hasSize(finished + (inLastPhone >= 0 ? 1 : 0));
            if (finished < stable.size()) {
                assertThat(stable).endsWith(inLastPhone);
                lingering++;
            }
        }
        assertThat(lingering).isPositive();
    }

    @Property(seed = "4", tries = 20)
    void narrowestBeamKeepsAPathThroughWildFrames(@ForAll long seed) throws IOException {
        var world = new SmallWorld(seed, 1);
        var search = new Search(world.graph, world.acoustic, new SearchTuning(1, 3, 3, 0.01f, 1), false);
        for (int frame = 0; frame < 300; frame++) {
            search.advance(frame % 7 == 0 ? new float[] {world.random.nextFloat(-1e4f, 1e4f), 50} : world.frame());
            assertThat(search.paths().score(search.bestPath())).isFinite();
        }
    }

    @Test
    void searchesThatTakeTurnsDoNotDisturbEachOther() throws IOException {
        var world = new SmallWorld(5, 1);
        List<float[]> frames = Stream.generate(world::frame).limit(50).toList();
        var alone = new Search(new SmallWorld(5, 1).graph, world.acoustic, SearchTuning.DEFAULT, false);
        var one = new Search(world.graph, world.acoustic, SearchTuning.DEFAULT, false);
        var other = new Search(world.graph, world.acoustic, SearchTuning.DEFAULT, false);
        for (float[] frame : frames) {
            alone.advance(frame);
            other.advance(world.frame());
            one.advance(frame);
            assertThat(one.paths().score(one.bestPath()))
                    .isEqualTo(alone.paths().score(alone.bestPath()));
        }
        assertThat(world.graph.lookAheads().borrow())
                .isNotSameAs(world.graph.lookAheads().borrow());
    }

    @Test
    void restartedSearchRemembersNothing() throws IOException {
        var world = new SmallWorld(3, 2);
        List<float[]> frames = Stream.generate(world::frame).limit(50).toList();
        var search = new Search(world.graph, world.acoustic, SearchTuning.DEFAULT, false);
        double first = TotalScore.of(search, frames);
        search.restart();
        assertThat(TotalScore.of(search, frames)).isEqualTo(first);
    }
}
