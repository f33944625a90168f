package org.sonorant.internal.research.coupled;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.sonorant.internal.acoustic.Matrices;
import org.sonorant.internal.acoustic.PathFilter;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.acoustic.fahmm.FahmmCodec;
import org.sonorant.internal.acoustic.fahmm.FahmmState;
import org.sonorant.internal.acoustic.fahmm.Mixture;
import org.sonorant.internal.acoustic.fahmm.OutlinedModel;
import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.BinaryWriter;
import org.sonorant.internal.lexicon.Lexicon;

/** A diagonal HMM of clean speech, the environments that it may be heard in, and a coarser speech chain for segmenting. */
public final class CoupledModel extends OutlinedModel {
    public static final String FAMILY = "coupled";

    /**
     * Speech without words: a state for each phone, the first of which is silence.
     *
     * @param transitions a row for each phone, of how likely each is in the next frame
     */
    public record Phones(Fahmm sounds, float[] transitions) {}

    /**
     * The environment chain, whose states are all equally likely.
     *
     * @param switching how likely a frame is to draw its environment anew
     */
    public record Surroundings(Mixing mixing, List<Environment> environments, float switching) {
        public Surroundings {
            environments = List.copyOf(environments);
            if (environments.isEmpty() || !(0 < switching && switching < 1)) {
                throw new IllegalArgumentException("a coupled model needs environments that can change");
            }
        }

        /** Returns a model of clean speech in each environment. */
        public List<Fahmm> mix(Fahmm clean) {
            int size = mixing.cosines().numRows;
            if (clean.factorCount() > 0
                    || clean.dimension() != Mixing.ORDERS * size
                    || environments.stream().anyMatch(environment -> environment.noise().length != size)) {
                throw new IllegalArgumentException("a coupled model's speech does not fit its environments");
            }
            return environments.stream()
                    .map(environment -> mixing.mix(clean, environment))
                    .toList();
        }

        /** Returns the name that has the most weight, from a weight for each environment. */
        public String likeliestName(IntToDoubleFunction weights) {
            Map<String, Double> sums = new LinkedHashMap<>();
            for (int index = 0; index < environments.size(); index++) {
                sums.merge(environments.get(index).name(), weights.applyAsDouble(index), Double::sum);
            }
            return Collections.max(sums.entrySet(), Map.Entry.comparingByValue())
                    .getKey();
        }
    }

    private final Fahmm speech;
    private final int[] phoneOfState;
    private final Phones phones;
    private final Surroundings surroundings;
    private final List<Fahmm> mixed;

    public CoupledModel(Fahmm speech, int[] phoneOfState, Phones phones, Surroundings surroundings) {
        this(speech, phoneOfState, phones, surroundings, surroundings.mix(speech));
    }

    private CoupledModel(
            Fahmm speech, int[] phoneOfState, Phones phones, Surroundings surroundings, List<Fahmm> mixed) {
        super(pooled(mixed));
        int count = phones.sounds().stateCount();
        if (phoneOfState.length != speech.stateCount()
                || phones.transitions().length != (long) count * count
                || phones.sounds().dimension() != speech.dimension()) {
            throw new IllegalArgumentException("a coupled model's phones do not fit its states");
        }
        this.speech = speech;
        this.phoneOfState = phoneOfState;
        this.phones = phones;
        this.surroundings = surroundings;
        this.mixed = mixed;
    }

    public Phones phones() {
        return phones;
    }

    public Surroundings surroundings() {
        return surroundings;
    }

    @Override
    public PathFilter newFilter(boolean exact) {
        return new EnvironmentFilter(mixed, surroundings, state -> phoneOfState[state] != Lexicon.SILENCE);
    }

    @Override
    public boolean modelsTheChannel() {
        return true;
    }

    /** Counts what recognition uses. The clean environment has nothing to learn. */
    @Override
    public long freeParameters() {
        return speech.freeParameters()
                + (mixed.size() - 1L)
                        * (2 + Mixing.ORDERS)
                        * surroundings.mixing().cosines().numRows;
    }

    @Override
    public String describe() {
        return speech.describe() + ", coupled to " + mixed.size() + " states of the environments "
                + surroundings.environments().stream()
                        .map(Environment::name)
                        .distinct()
                        .collect(Collectors.joining(", "));
    }

    @Override
    public String family() {
        return FAMILY;
    }

    @Override
    public void writeTo(BinaryWriter out) {
        speech.writeTo(out);
        out.writeInts(phoneOfState);
        phones.sounds().writeTo(out);
        out.writeFloats(phones.transitions());
        DMatrixRMaj cosines = surroundings.mixing().cosines();
        out.writeFloats(Matrices.floats(cosines));
        out.writeInt(cosines.numRows);
        out.writeInt(cosines.numCols);
        out.writeList(surroundings.environments(), environment -> {
            out.writeString(environment.name());
            out.writeFloats(environment.channel());
            out.writeFloats(environment.noise());
            out.writeFloats(environment.noiseVariances());
        });
        out.writeFloat(surroundings.switching());
    }

    public static CoupledModel readFrom(BinaryReader in) {
        return new CoupledModel(
                FahmmCodec.read(in),
                in.readInts(),
                new Phones(FahmmCodec.read(in), in.readFloats()),
                new Surroundings(
                        new Mixing(Matrices.of(in.readFloats(), in.readInt(), in.readInt())),
                        in.readList(() ->
                                new Environment(in.readString(), in.readFloats(), in.readFloats(), in.readFloats())),
                        in.readFloat()));
    }

    /** Pruning must be fair to every environment, so it goes by all of them together. */
    private static Fahmm pooled(List<Fahmm> mixed) {
        Fahmm first = mixed.get(0);
        return Fahmm.diagonal(IntStream.range(0, first.stateCount())
                .mapToObj(state -> FahmmState.diagonal(
                        Mixture.joined(mixed.stream()
                                .map(model -> model.gaussianOf(state))
                                .toList()),
                        first.stayProbability(state)))
                .toList());
    }
}
