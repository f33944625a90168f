package org.sonorant.internal.research.transformed;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.sonorant.internal.acoustic.PathFilter;
import org.sonorant.internal.acoustic.fahmm.FactorModel;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.acoustic.fahmm.FahmmCodec;
import org.sonorant.internal.acoustic.fahmm.FahmmState;
import org.sonorant.internal.acoustic.fahmm.OutlinedModel;
import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.BinaryWriter;

/**
 * A model of transformed frames U o. Its diagonal precisions S then stand for the full ones U'SU (Frankel and King,
 * equation 2). Around a diagonal HMM it is the FAHMM with C = U⁻¹ and no noise (Rosti 2004, section 5.1.4).
 */
public final class Transformed extends OutlinedModel {
    /** Follows the family of the model inside. */
    public static final String SUFFIX = "-transformed";

    private final FactorModel<?> inner;
    private final Transforms transforms;

    public Transformed(FactorModel<?> inner, Transforms transforms) {
        super(outline(inner, transforms));
        this.inner = inner;
        this.transforms = transforms;
    }

    public FactorModel<?> inner() {
        return inner;
    }

    public Transforms transforms() {
        return transforms;
    }

    @Override
    public PathFilter newFilter(boolean exact) {
        return inner.newFilter(exact, transforms.newViews(dimension()));
    }

    @Override
    public long freeParameters() {
        return inner.freeParameters() + transforms.freeParameters(dimension());
    }

    @Override
    public String describe() {
        return String.format(
                Locale.ROOT,
                "%s, %,d transforms",
                inner.describe(),
                transforms.matrices().size());
    }

    @Override
    public String family() {
        return inner.family() + SUFFIX;
    }

    @Override
    public void writeTo(BinaryWriter out) {
        inner.writeTo(out);
        FahmmCodec.writeMatrices(transforms.matrices(), out);
        out.writeInts(transforms.matrixOfState());
    }

    /** Reads what follows the model inside. */
    public static Transformed readAround(FactorModel<?> inner, BinaryReader in) {
        return new Transformed(inner, new Transforms(FahmmCodec.readMatrices(in), in.readInts()));
    }

    private static Fahmm outline(FactorModel<?> inner, Transforms transforms) {
        if (transforms.matrixOfState().length != inner.stateCount()) {
            throw new IllegalArgumentException("the transforms do not fit the states");
        }
        List<DMatrixRMaj> inverses = transforms.inverses(inner.dimension());
        return Fahmm.diagonal(IntStream.range(0, inner.stateCount())
                .mapToObj(state -> FahmmState.diagonal(
                        inner.gaussianOf(state).through(inverses.get(transforms.matrixOfState()[state])),
                        inner.stayProbability(state)))
                .toList());
    }
}
