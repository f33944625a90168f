package org.sonorant.internal.research.resonance;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.sonorant.internal.acoustic.PathFilter;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.acoustic.fahmm.OutlinedModel;
import org.sonorant.internal.format.BinaryWriter;

/** Resonances that move towards each state's target without a break, and maps from them to the features. */
public final class TargetModel extends OutlinedModel {
    public static final String FAMILY = "target";

    /** A tied state, with a regime for each component. */
    public record State(int phone, boolean opensPhone, List<Regime> regimes) {}

    private final List<PhoneMatrices> phones;
    private final List<State> states;
    private final List<List<List<Observation>>> observations;

    public TargetModel(Fahmm outline, List<PhoneMatrices> phones, List<State> states) {
        super(outline);
        this.phones = List.copyOf(phones);
        this.states = List.copyOf(states);
        if (states.size() != stateCount()
                || components() == 0
                || !states.stream().allMatch(this::fits)) {
            throw new IllegalArgumentException("an acoustic model's states differ in their dimensions");
        }
        observations = states.stream().map(this::observationsOf).toList();
    }

    public List<PhoneMatrices> phones() {
        return phones;
    }

    public List<State> states() {
        return states;
    }

    public int hiddenSize() {
        return phones.get(0).basis().inputs();
    }

    public int components() {
        return states.get(0).regimes().size();
    }

    /** Returns how many maps each component switches among. */
    public int maps() {
        return states.get(0).regimes().get(0).noises().size();
    }

    public int mostUnits() {
        return phones.stream().mapToInt(phone -> phone.basis().units()).max().orElseThrow();
    }

    public float[] timeConstant(int state, int component) {
        return phones.get(states.get(state).phone()).timeConstants().get(component);
    }

    public List<Observation> observations(int state, int component) {
        return observations.get(state).get(component);
    }

    /** Writes a frame's terms for each map of a component, end to end. */
    public void frameTerms(int state, int component, float[] features, int offset, double[] terms, int at) {
        List<Observation> maps = observations(state, component);
        for (int map = 0; map < maps.size(); map++) {
            maps.get(map)
                    .frameTerms(
                            features, offset, terms, at + map * maps.get(map).termCount());
        }
    }

    /** Paths always carry covariances, so there is no more exact filter. */
    @Override
    public PathFilter newFilter(boolean exact) {
        return new TargetFilter(this);
    }

    @Override
    public long freeParameters() {
        long perComponent = 4L * hiddenSize() + maps() * (2L * dimension() + 1);
        long count = stateCount() * (components() * perComponent - 1);
        for (PhoneMatrices phone : phones) {
            count += phone.basis().parameters().length
                    + components()
                            * ((long) hiddenSize() * hiddenSize()
                                    + (long) maps()
                                            * dimension()
                                            * phone.basis().units());
        }
        return count;
    }

    @Override
    public String describe() {
        return String.format(
                Locale.ROOT,
                "target-directed dynamics of %d resonances, %d components a phone, %d %s maps a component",
                hiddenSize(),
                components(),
                maps(),
                phones.get(0).basis().kind().name().toLowerCase(Locale.ROOT));
    }

    @Override
    public String family() {
        return FAMILY;
    }

    @Override
    public void writeTo(BinaryWriter out) {
        TargetCodec.write(this, out);
    }

    private boolean fits(State state) {
        PhoneMatrices phone = phones.get(state.phone());
        return phone.basis().inputs() == hiddenSize()
                && state.regimes().size() == components()
                && phone.timeConstants().size() == components()
                && phone.timeConstants().stream().allMatch(matrix -> matrix.length == hiddenSize() * hiddenSize())
                && state.regimes().stream()
                        .allMatch(regime -> regime.drive().dimension() == hiddenSize()
                                && regime.noises().size() == maps()
                                && regime.noises().stream().allMatch(noise -> noise.dimension() == dimension()));
    }

    private List<List<Observation>> observationsOf(State state) {
        PhoneMatrices phone = phones.get(state.phone());
        return IntStream.range(0, components())
                .mapToObj(component -> IntStream.range(0, maps())
                        .mapToObj(map -> new Observation(
                                phone.basis(),
                                phone.maps().get(component).get(map),
                                state.regimes().get(component).noises().get(map)))
                        .toList())
                .toList();
    }
}
