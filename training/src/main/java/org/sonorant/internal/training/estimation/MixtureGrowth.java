package org.sonorant.internal.training.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.sonorant.internal.acoustic.fahmm.Mixture;
import org.sonorant.internal.kernel.Kernel;

/** Decides how many components each state gets, and splits components to get there. */
public final class MixtureGrowth {
    private static final double SHARE_EXPONENT = 0.3;
    private static final int LEAST_FRAMES_PER_COMPONENT = 40;
    private static final int STARVED_FRAMES = 8;
    private static final double SPLIT_DEVIATIONS = 0.2;

    private MixtureGrowth() {}

    /** Shares about {@code total} components among the states, more to those with more frames. */
    public static int[] sizes(StateFrames frames, int total) {
        double low = 0;
        double high = total;
        for (int i = 0; i < 40; i++) {
            double middle = (low + high) / 2;
            if (IntStream.of(sizesAt(frames, middle)).asLongStream().sum() > total) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return sizesAt(frames, low);
    }

    /** Drops the components that have almost no frames, then splits the heaviest until there are {@code size}. */
    static Mixture resize(Mixture mixture, int size, int frames) {
        List<Mixture> components = new ArrayList<>();
        int dimension = mixture.dimension();
        for (int index = 0; index < mixture.size(); index++) {
            int from = index * dimension;
            components.add(new Mixture(
                    new float[] {mixture.weights()[index]},
                    Arrays.copyOfRange(mixture.means(), from, from + dimension),
                    Arrays.copyOfRange(mixture.variances(), from, from + dimension)));
        }
        Comparator<Mixture> heaviestFirst =
                Comparator.comparingDouble(component -> -component.weights()[0]);
        components.sort(heaviestFirst);
        while (components.size() > 1
                && (components.size() > size
                        || components.get(components.size() - 1).weights()[0] * frames < STARVED_FRAMES)) {
            components.remove(components.size() - 1);
        }
        SplittableRandom random = new SplittableRandom(size);
        while (components.size() < size) {
            split(components.remove(0), random, components);
            components.sort(heaviestFirst);
        }
        return Mixture.joined(components);
    }

    private static int[] sizesAt(StateFrames frames, double scale) {
        return IntStream.range(0, frames.stateCount())
                .map(frames::count)
                .map(count -> wholeBlocks(
                        Math.min(scale * Math.pow(count, SHARE_EXPONENT), (double) count / LEAST_FRAMES_PER_COMPONENT)))
                .toArray();
    }

    /** The kernels score eight components for the price of one, so larger mixtures come in eights. */
    private static int wholeBlocks(double size) {
        return (int) (size < Kernel.BLOCK ? Math.max(1, size) : Kernel.BLOCK * Math.round(size / Kernel.BLOCK));
    }

    private static void split(Mixture component, SplittableRandom random, List<Mixture> into) {
        float[] up = component.means().clone();
        float[] down = component.means().clone();
        for (int axis = 0; axis < up.length; axis++) {
            float shift = (float) (SPLIT_DEVIATIONS * Math.sqrt(component.variances()[axis]));
            shift = random.nextBoolean() ? shift : -shift;
            up[axis] += shift;
            down[axis] -= shift;
        }
        float[] half = {component.weights()[0] / 2};
        into.add(new Mixture(half, up, component.variances()));
        into.add(new Mixture(half, down, component.variances()));
    }
}
