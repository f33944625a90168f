package org.sonorant.internal.alignment;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.sonorant.internal.acoustic.AcousticModel;
import org.sonorant.internal.acoustic.AcousticScorer;
import org.sonorant.internal.acoustic.StateTying;
import org.sonorant.internal.acoustic.WordPosition;
import org.sonorant.internal.alignment.TranscriptGraph.Unit;
import org.sonorant.internal.lexicon.Lexicon;

/** Finds the best path through one clip's transcript, frame by frame. */
public final class Aligner {
    private static final float USUAL_BEAM = 120;
    private static final float WIDE_BEAM = 500;
    private static final int LEAST_RECLAIMED = 1 << 20;
    // Without it, silence would take over the closures of stops.
    private static final float PAUSE_PENALTY = 8;

    private final TranscriptGraph graph;
    private final int steps;
    private final int dimension;
    private final AcousticScorer scorer;
    private final int[] tiedStates;
    private final float[] stay;
    private final float[] leave;
    private final int[] latestEntry;
    // The trellis: an entry for each state that was alive in each frame, but for the dead ends of a long recording.
    private int[] states = new int[1 << 12];
    private int[] parents = new int[states.length];
    private double[] scores = new double[states.length];
    private int entries;
    private int frameStart;
    private int reclaimAt = LEAST_RECLAIMED;

    public Aligner(List<String> words, Lexicon lexicon, StateTying tying, AcousticModel model) {
        this(words, lexicon::pronunciations, tying, model);
    }

    /** Takes what gives a word's pronunciations, which may be none. */
    public Aligner(List<String> words, Function<String, List<int[]>> lexicon, StateTying tying, AcousticModel model) {
        graph = new TranscriptGraph(words, lexicon);
        steps = tying.statesPerPhone();
        dimension = model.dimension();
        scorer = model.newScorer();
        tiedStates = new int[graph.units().size() * steps];
        stay = new float[tiedStates.length];
        leave = new float[tiedStates.length];
        latestEntry = new int[tiedStates.length];
        for (int state = 0; state < tiedStates.length; state++) {
            Unit unit = unitOf(state);
            tiedStates[state] =
                    tying.tiedState(unit.left(), unit.phone(), unit.right(), unit.position(), state % steps);
            stay[state] = (float) Math.log(model.stayProbability(tiedStates[state]));
            leave[state] = (float) Math.log1p(-model.stayProbability(tiedStates[state]));
        }
    }

    /** Returns nothing if no path within a wide beam reaches the end, as when the transcript is wrong. */
    public Optional<Alignment> align(float[] features) {
        return align(features, USUAL_BEAM).or(() -> alignClosely(features));
    }

    /** Takes the wide beam at once, so that the scores of transcripts that fit badly can be compared. */
    public Optional<Alignment> alignClosely(float[] features) {
        return align(features, WIDE_BEAM);
    }

    private Optional<Alignment> align(float[] features, float beam) {
        int last = search(features, beam);
        return last < 0 ? Optional.empty() : Optional.of(traceBack(last));
    }

    private int search(float[] features, float beam) {
        Arrays.fill(latestEntry, -1);
        entries = 0;
        frameStart = 0;
        for (int state = 0; state < tiedStates.length; state += steps) {
            if (unitOf(state).opens()) {
                offer(state, -1, 0);
            }
        }
        double best = observe(features, 0);
        for (int offset = dimension; offset < features.length; offset += dimension) {
            if (entries > reclaimAt) {
                reclaim();
            }
            extend(best - beam);
            best = observe(features, offset);
        }
        int last = -1;
        for (int entry = frameStart; entry < entries; entry++) {
            boolean finished =
                    states[entry] % steps == steps - 1 && unitOf(states[entry]).closes();
            if (finished && (last < 0 || scores[entry] > scores[last])) {
                last = entry;
            }
        }
        return last;
    }

    /** Keeps only the entries that lead to the newest frame. Parents come before their children. */
    private void reclaim() {
        BitSet live = new BitSet();
        live.set(frameStart, entries);
        for (int entry = entries - 1; entry >= 0; entry = live.previousSetBit(entry - 1)) {
            if (parents[entry] >= 0) {
                live.set(parents[entry]);
            }
        }
        int[] moved = new int[entries];
        int kept = 0;
        for (int entry = live.nextSetBit(0); entry >= 0; entry = live.nextSetBit(entry + 1), kept++) {
            moved[entry] = kept;
            states[kept] = states[entry];
            scores[kept] = scores[entry];
            parents[kept] = parents[entry] < 0 ? -1 : moved[parents[entry]];
        }
        frameStart = moved[frameStart];
        entries = kept;
        reclaimAt = Math.max(LEAST_RECLAIMED, 2 * kept);
        Arrays.fill(latestEntry, -1);
    }

    private void extend(double cutoff) {
        int from = frameStart;
        frameStart = entries;
        for (int entry = from; entry < frameStart; entry++) {
            if (scores[entry] < cutoff) {
                continue;
            }
            int state = states[entry];
            offer(state, entry, scores[entry] + stay[state]);
            double leaving = scores[entry] + leave[state];
            if (state % steps < steps - 1) {
                offer(state + 1, entry, leaving);
            } else {
                for (int unit : graph.successors(state / steps)) {
                    boolean pause = graph.units().get(unit).phone() == Lexicon.SILENCE;
                    offer(unit * steps, entry, pause ? leaving - PAUSE_PENALTY : leaving);
                }
            }
        }
    }

    private void offer(int state, int parent, double score) {
        int entry = latestEntry[state];
        if (entry < frameStart) {
            if (entries == states.length) {
                states = Arrays.copyOf(states, 2 * entries);
                parents = Arrays.copyOf(parents, 2 * entries);
                scores = Arrays.copyOf(scores, 2 * entries);
            }
            entry = entries++;
            latestEntry[state] = entry;
            states[entry] = state;
        } else if (scores[entry] >= score) {
            return;
        }
        parents[entry] = parent;
        scores[entry] = score;
    }

    private double observe(float[] features, int offset) {
        scorer.begin(features, offset);
        double best = Double.NEGATIVE_INFINITY;
        for (int entry = frameStart; entry < entries; entry++) {
            scores[entry] += scorer.logLikelihood(tiedStates[states[entry]]);
            best = Math.max(best, scores[entry]);
        }
        return best;
    }

    private Alignment traceBack(int last) {
        int segments = 0;
        for (int entry = last; entry >= 0; entry = parents[entry]) {
            segments += startsSegment(entry) ? 1 : 0;
        }
        int[] durations = new int[segments];
        int[] phones = new int[segments / steps];
        WordPosition[] positions = new WordPosition[phones.length];
        int segment = segments - 1;
        for (int entry = last; entry >= 0; entry = parents[entry]) {
            durations[segment]++;
            phones[segment / steps] = unitOf(states[entry]).phone();
            positions[segment / steps] = unitOf(states[entry]).position();
            segment -= startsSegment(entry) ? 1 : 0;
        }
        return new Alignment(phones, positions, durations, scores[last]);
    }

    private boolean startsSegment(int entry) {
        return parents[entry] < 0 || states[parents[entry]] != states[entry];
    }

    private Unit unitOf(int state) {
        return graph.units().get(state / steps);
    }
}
