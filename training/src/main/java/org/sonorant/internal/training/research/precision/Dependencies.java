package org.sonorant.internal.training.research.precision;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonorant.internal.acoustic.slds.Slds;
import org.sonorant.internal.acoustic.slds.Smoother;
import org.sonorant.internal.training.corpus.Batches;
import org.sonorant.internal.training.family.slds.TrackedClip;

/** Ranks pairs of features by the mutual information of an SLDS's prediction errors (Frankel and King, section 3.2). */
final class Dependencies {
    private static final int BINS = 6;
    private static final int MOST_FRAMES_A_GROUP = 4000;

    private Dependencies() {}

    /** Returns for each group the places, in an upper triangle, of a share of the pairs. */
    static List<BitSet> strongest(Slds model, List<TrackedClip> clips, double share) {
        List<List<float[]>> errors = Stream.<List<float[]>>generate(ArrayList::new)
                .limit(model.loadings().size())
                .toList();
        Batches.mapInOrder(clips, clip -> predictionErrors(model, clip), (clip, found) -> {
            for (int time = 0; time < found.size(); time++) {
                List<float[]> own = errors.get(
                        model.states().get(clip.track().states()[time]).group());
                if (own.size() < MOST_FRAMES_A_GROUP) {
                    own.add(found.get(time));
                }
            }
        });
        return errors.parallelStream()
                .map(own -> strongest(own, model.dimension(), share))
                .toList();
    }

    static BitSet strongest(List<float[]> errors, int size, double share) {
        List<int[]> bins =
                IntStream.range(0, size).mapToObj(axis -> bins(errors, axis)).toList();
        List<Integer> places = IntStream.range(0, size * size)
                .filter(at -> at % size > at / size)
                .boxed()
                .toList();
        double[] information = new double[size * size];
        places.forEach(at -> information[at] = mutualInformation(bins.get(at / size), bins.get(at % size)));
        BitSet chosen = new BitSet();
        places.stream()
                .sorted(Comparator.comparingDouble(at -> -information[at]))
                .limit(Math.round(share * places.size()))
                .forEach(chosen::set);
        return chosen;
    }

    private static List<float[]> predictionErrors(Slds model, TrackedClip clip) {
        float[] features = clip.features().get();
        Smoother filter = new Smoother(model, clip.track(), features);
        return IntStream.range(0, clip.track().states().length)
                .mapToObj(time -> NoiseScatter.error(model, clip.track(), time, filter.prediction(time), features))
                .toList();
    }

    /** The bins are equally full, so every feature has the same entropy. */
    private static int[] bins(List<float[]> errors, int axis) {
        double[] sorted =
                errors.stream().mapToDouble(error -> error[axis]).sorted().toArray();
        return errors.stream()
                .mapToInt(error -> Arrays.binarySearch(sorted, error[axis]) * BINS / sorted.length)
                .toArray();
    }

    private static double mutualInformation(int[] first, int[] second) {
        double[] joint = new double[BINS * BINS];
        for (int i = 0; i < first.length; i++) {
            joint[first[i] * BINS + second[i]] += 1.0 / first.length;
        }
        return DoubleStream.of(joint)
                .filter(cell -> cell > 0)
                .map(cell -> cell * Math.log(cell * joint.length))
                .sum();
    }
}
