package org.sonorant.internal.training.research.semitied;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.acoustic.fahmm.FahmmState;
import org.sonorant.internal.research.transformed.Transformed;
import org.sonorant.internal.research.transformed.Transforms;
import org.sonorant.internal.training.estimation.DiagonalEm;
import org.sonorant.internal.training.estimation.Rotations;
import org.sonorant.internal.training.estimation.StateFrames;
import org.sonorant.internal.training.family.Extension;
import org.sonorant.internal.training.family.LoadingTying;
import org.sonorant.internal.training.family.Material;

/** Gives each group of states the transform under which their diagonal Gaussians fit best (Rosti 2004, section 5.1.4). */
public record SemiTying(LoadingTying groups) implements Extension {
    private static final int ROUNDS = 3;
    private static final int ITERATIONS = 2;
    // Neighbouring frames share most of their sound, so a matrix needs far more of them than it has rows.
    private static final int LEAST_FRAMES_A_FEATURE = 50;

    @Override
    public Transformed train(Material material) {
        return train(material.start(), material.frames(), groups.loadingOfStates(material.tying()));
    }

    static Transformed train(Fahmm start, StateFrames frames, int[] groupOfState) {
        int size = frames.dimension();
        Transforms transforms = Transforms.identities(size, groupOfState);
        Fahmm model = start;
        StateFrames seen = frames;
        for (int round = 0; round < ROUNDS; round++) {
            List<DMatrixRMaj> turns = turns(model, seen, transforms);
            Transforms turned = transforms.followedBy(turns);
            seen = frames.mapped(size, state -> turned.apply(frames.of(state), size, frame -> state));
            model = new DiagonalEm(seen).grow(through(model, turns, groupOfState), start.mixtureSizes(), ITERATIONS);
            transforms = turned;
        }
        return new Transformed(model, transforms);
    }

    private static List<DMatrixRMaj> turns(Fahmm model, StateFrames frames, Transforms transforms) {
        return IntStream.range(0, transforms.matrices().size())
                .parallel()
                .mapToObj(group -> turn(
                        model,
                        frames,
                        frames.seenStates().stream()
                                .filter(state -> transforms.matrixOfState()[state] == group)
                                .toList()))
                .toList();
    }

    private static DMatrixRMaj turn(Fahmm model, StateFrames frames, List<Integer> states) {
        int size = frames.dimension();
        if (states.stream().mapToInt(frames::count).sum() < LEAST_FRAMES_A_FEATURE * size) {
            return CommonOps_DDRM.identity(size);
        }
        DMatrixRMaj rotation = Rotations.of(model, frames, states);
        CommonOps_DDRM.scale(Math.pow(Math.abs(CommonOps_DDRM.det(rotation)), -1.0 / size), rotation);
        return rotation;
    }

    private static Fahmm through(Fahmm model, List<DMatrixRMaj> turns, int[] groupOfState) {
        return Fahmm.diagonal(IntStream.range(0, model.stateCount())
                .mapToObj(state -> FahmmState.diagonal(
                        model.states().get(state).noise().through(turns.get(groupOfState[state])),
                        model.stayProbability(state)))
                .toList());
    }
}
