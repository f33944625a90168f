package org.sonorant.internal.training.research.precision;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.sonorant.internal.acoustic.Matrices;
import org.sonorant.internal.acoustic.slds.Slds;
import org.sonorant.internal.acoustic.slds.Smoother;
import org.sonorant.internal.research.transformed.Transformed;
import org.sonorant.internal.research.transformed.Transforms;
import org.sonorant.internal.training.corpus.Batches;
import org.sonorant.internal.training.estimation.SldsEm;
import org.sonorant.internal.training.family.slds.DynamicsTrainer;
import org.sonorant.internal.training.family.slds.TrackedClip;

/**
 * EM for an SLDS of transformed frames. One pass estimates the transforms and the variances, and the next all the rest.
 * Frankel and King solve for both at once, which a transform that several loading matrices share would not allow.
 */
public final class PrecisionEm {
    private record Pass(float[] seen, Smoother.Smoothed smoothed, double logLikelihood) {}

    private final List<TrackedClip> clips;
    private final double memory;
    private final List<BitSet> links;
    private Transforms transforms;
    private Slds model;

    public PrecisionEm(Slds start, List<TrackedClip> clips, FactoredPrecision settings) {
        this.clips = clips;
        model = start;
        memory = settings.dynamics().memory();
        boolean tied = settings.form() == FactoredPrecision.Form.TIED;
        transforms = Transforms.identities(
                start.dimension(),
                start.states().stream()
                        .mapToInt(state -> tied ? 0 : state.group())
                        .toArray());
        BitSet all = new BitSet();
        all.set(0, start.dimension() * start.dimension());
        links = switch (settings.form()) {
            case DIAGONAL -> Collections.nCopies(transforms.matrices().size(), new BitSet());
            case PARTIAL -> Dependencies.strongest(start, clips, settings.dependencies());
            case TIED, FULL -> Collections.nCopies(transforms.matrices().size(), all);
        };
    }

    public Transformed model() {
        return new Transformed(model, transforms);
    }

    /** Returns the nats a frame that it started from. */
    public double iterate() {
        NoiseScatter scatter = new NoiseScatter(model);
        double[] total = new double[2];
        smooth((track, pass) -> {
            scatter.add(track, pass.smoothed(), pass.seen());
            total[0] += pass.logLikelihood();
            total[1] += track.states().length;
        });
        List<DMatrixRMaj> inverses = transforms.inverses(model.dimension());
        List<DMatrixRMaj> solved = IntStream.range(0, links.size())
                .parallel()
                .mapToObj(index -> scatter.transform(transforms.statesOf(index), inverses.get(index), links.get(index)))
                .toList();
        transforms = new Transforms(solved.stream().map(Matrices::floats).toList(), transforms.matrixOfState());
        // Features that depend on others vary far less once those are taken off, and the floor must go down with them.
        float[] floor = DynamicsTrainer.varianceFloor(clips, this::seen, model.dimension());
        model = scatter.modelThrough(
                state -> {
                    int index = transforms.matrixOfState()[state];
                    return CommonOps_DDRM.mult(solved.get(index), inverses.get(index), null);
                },
                floor);

        SldsEm rest = new SldsEm(model, floor);
        smooth((track, pass) -> rest.add(track, pass.smoothed(), pass.seen(), 1));
        model = rest.update(memory, (repair, state) -> {});
        return total[0] / total[1];
    }

    private void smooth(BiConsumer<Smoother.Track, Pass> collector) {
        Batches.mapInOrder(
                clips,
                clip -> {
                    float[] seen = seen(clip);
                    Smoother smoother = new Smoother(model, clip.track(), seen);
                    return new Pass(seen, smoother.smooth(), smoother.logLikelihood());
                },
                (clip, pass) -> collector.accept(clip.track(), pass));
    }

    private float[] seen(TrackedClip clip) {
        return transforms.apply(
                clip.features().get(), model.dimension(), frame -> clip.track().states()[frame]);
    }
}
