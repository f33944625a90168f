package org.sonorant.internal.training.encoder;

import static org.sonorant.internal.checkpoint.TorchLayers.linear;
import static org.sonorant.internal.checkpoint.TorchLayers.norm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sonorant.internal.acoustic.AcousticModel;
import org.sonorant.internal.acoustic.StateTying;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.acoustic.fahmm.FahmmState;
import org.sonorant.internal.acoustic.fahmm.Mixture;
import org.sonorant.internal.acoustic.slds.Slds;
import org.sonorant.internal.acoustic.slds.SldsState;
import org.sonorant.internal.checkpoint.HalfFloats;
import org.sonorant.internal.checkpoint.JsonObject;
import org.sonorant.internal.checkpoint.Safetensors;
import org.sonorant.internal.checkpoint.TorchLayers;
import org.sonorant.internal.frontend.Encoder;
import org.sonorant.internal.frontend.FrontEnd;
import org.sonorant.internal.frontend.LargeEncoder;
import org.sonorant.internal.frontend.Pretrained;
import org.sonorant.internal.frontend.QuantisedLogMel;
import org.sonorant.internal.frontend.SpectrumSettings;
import org.sonorant.internal.frontend.Transformer;
import org.sonorant.internal.neural.NamedTensors;
import org.sonorant.internal.neural.RelativeHeads;
import org.sonorant.internal.neural.TransformerLayer;

/** Reads what the Python package exports, by the names that its modules give their weights. */
public final class TrainedWeights {
    // The sequence loss makes no difference between staying and leaving.
    private static final float STAY_PROBABILITY = 0.5f;
    private static final String ADAPTER_MATRICES =
            ".*\\.(up|down)|(taps\\.\\d+|delayed\\.\\d+|conformer\\.subsampling\\.[24]|ctc)\\.weight";

    private TrainedWeights() {}

    /** Reads an exported folder. With an adapter in it, its encoder is the head of a large one. */
    public static FrontEnd frontEnd(Path folder, int chunkFrames, Pretrained.Store store) throws IOException {
        Transformer head = read(folder.resolve("encoder.safetensors"), tensors -> encoder(tensors, chunkFrames));
        Path adapter = folder.resolve("adapter.safetensors");
        if (!Files.exists(adapter)) {
            return frontEndOf(head);
        }
        JsonObject pin = JsonObject.read(folder.resolve("parakeet.json"));
        return frontEndOf(read(
                adapter,
                tensors -> new LargeEncoder(
                        head,
                        adapter(tensors),
                        new Pretrained(pin.text("name"), pin.text("commit"), pin.text("sha256")),
                        store)));
    }

    /** Returns an SLDS if the file has transitions, or else a FAHMM, which may have no factors. */
    public static AcousticModel acoustic(Path file, StateTying tying) throws IOException {
        return read(file, tensors -> {
            Fahmm fahmm = fahmm(tensors, tying.treeOfStates());
            return tensors.has("transition") ? slds(fahmm, tensors.rows("transition")) : fahmm;
        });
    }

    private static <T> T read(Path file, Function<Safetensors, T> reader) throws IOException {
        try {
            return reader.apply(new Safetensors(file));
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new IOException(file + ": " + e.getMessage(), e);
        }
    }

    private static FrontEnd frontEndOf(Encoder encoder) {
        SpectrumSettings spectrum = SpectrumSettings.WHISPER;
        return FrontEnd.of(spectrum, new QuantisedLogMel(spectrum.bands()), encoder);
    }

    /** Rounds as a model's file does, so that the features are the same before and after it is written. */
    private static NamedTensors adapter(Safetensors tensors) {
        NamedTensors adapter = new NamedTensors(new TreeMap<>(), new TreeMap<>());
        for (String name : tensors.names()) {
            if (name.matches(ADAPTER_MATRICES)) {
                adapter.matrices().put(name, TorchLayers.matrix(tensors.rows(name)));
            } else {
                adapter.floats().put(name, HalfFloats.decode(HalfFloats.encode(tensors.values(name))));
            }
        }
        adapter.floats().put("heads", new float[] {tensors.shape("conformer.layers.0.content_bias")[0]});
        return adapter;
    }

    private static Transformer encoder(Safetensors tensors, int chunkFrames) {
        float[] window = tensors.values("window");
        List<Transformer.Block> blocks = new ArrayList<>();
        for (int index = 0; tensors.has("layers." + index + ".mlp_in.weight"); index++) {
            String layer = "layers." + index + ".";
            blocks.add(new Transformer.Block(
                    layer(tensors, layer), heads(tensors, layer + "attention.", (int) window[1])));
        }
        return new Transformer(
                chunkFrames,
                (int) window[0],
                linear(tensors, "conv1"),
                linear(tensors, "conv2"),
                tensors.values("position"),
                blocks,
                norm(tensors, "norm"),
                linear(tensors, "bottleneck"));
    }

    private static TransformerLayer layer(Safetensors tensors, String prefix) {
        return new TransformerLayer(
                norm(tensors, prefix + "attention_norm"),
                linear(tensors, prefix + "attention.query_key_value"),
                linear(tensors, prefix + "attention.out"),
                norm(tensors, prefix + "mlp_norm"),
                linear(tensors, prefix + "mlp_in"),
                linear(tensors, prefix + "mlp_out"));
    }

    private static RelativeHeads heads(Safetensors tensors, String prefix, int farthestBack) {
        return new RelativeHeads(
                farthestBack,
                tensors.values(prefix + "position_bias"),
                tensors.values(prefix + "sink_bias"),
                tensors.values(prefix + "sink_key"),
                tensors.values(prefix + "sink_value"));
    }

    private static Fahmm fahmm(Safetensors tensors, int[] phones) {
        float[][] means = tensors.rows("noise_mean");
        float[][] variances = tensors.rows("noise_variance");
        float[][] factorVariances = tensors.rows("factor_variance");
        if (means.length != phones.length) {
            throw new IllegalArgumentException("it was trained on the states of another model");
        }
        return new Fahmm(
                Arrays.asList(tensors.rows("loading")),
                IntStream.range(0, phones.length)
                        .mapToObj(state -> new FahmmState(
                                gaussian(new float[factorVariances[state].length], factorVariances[state]),
                                gaussian(means[state], variances[state]),
                                phones[state],
                                STAY_PROBABILITY))
                        .toList());
    }

    private static Slds slds(Fahmm fahmm, float[][] transitions) {
        return new Slds(
                false,
                fahmm.loadings(),
                Arrays.asList(transitions),
                fahmm.states().stream()
                        .map(state -> new SldsState(
                                state.factors(), state.factors(), state.noise(), state.loading(), STAY_PROBABILITY))
                        .toList());
    }

    private static Mixture gaussian(float[] mean, float[] variance) {
        return new Mixture(new float[] {1}, mean, variance);
    }
}
