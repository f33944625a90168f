package org.sonorant.internal.frontend;

import static org.sonorant.internal.checkpoint.TorchLayers.linear;
import static org.sonorant.internal.checkpoint.TorchLayers.norm;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.ShortBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import org.sonorant.internal.checkpoint.ParakeetCheckpoint;
import org.sonorant.internal.checkpoint.Safetensors;
import org.sonorant.internal.checkpoint.TorchLayers;
import org.sonorant.internal.neural.NamedTensors;
import org.sonorant.internal.neural.RelativeHeads;
import org.sonorant.internal.neural.TransformerLayer;

/** The small random encoders that the Python package's tests write, and the sample that they hear. */
final class TinyEncoders {
    static final Path TRANSFORMER = Path.of("src/test/resources/encoder.safetensors");
    static final Path LARGE = Path.of("src/test/resources/large");

    private TinyEncoders() {}

    static FrontEnd transformer(int chunkFrames) throws IOException {
        return frontEnd(read(TRANSFORMER, chunkFrames));
    }

    static FrontEnd large() throws IOException {
        var tensors = new Safetensors(LARGE.resolve("adapter.safetensors"));
        var adapter = new NamedTensors(new TreeMap<>(), new TreeMap<>());
        for (String name : tensors.names()) {
            if (name.matches(".*\\.(up|down)|(taps\\.\\d+|delayed\\.\\d+|.*subsampling\\.[24])\\.weight")) {
                adapter.matrices().put(name, TorchLayers.matrix(tensors.rows(name)));
            } else {
                adapter.floats().put(name, tensors.values(name));
            }
        }
        adapter.floats().put("heads", new float[] {tensors.shape("conformer.layers.0.content_bias")[0]});
        var parakeet = new ParakeetCheckpoint(LARGE.resolve(ParakeetCheckpoint.FILE));
        NamedTensors small = parakeet.smallTensors();
        adapter.matrices().put("ctc.weight", small.matrix("ctc.weight"));
        adapter.floats().put("ctc.bias", small.values("ctc.bias"));
        float[] emptyPieces = new float[small.values("ctc.bias").length - 1];
        Arrays.fill(emptyPieces, '\n');
        adapter.floats().put("ctc.pieces", emptyPieces);
        return frontEnd(new LargeEncoder(
                read(LARGE.resolve("encoder.safetensors"), 8),
                adapter,
                new Pretrained("tiny", "0".repeat(40), "0".repeat(64)),
                checkpoint -> parakeet::matrix));
    }

    static float[] sample() throws IOException {
        try (AudioInputStream wav =
                AudioSystem.getAudioInputStream(Path.of("../samples/hello.wav").toFile())) {
            ShortBuffer pcm = ByteBuffer.wrap(wav.readAllBytes())
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asShortBuffer();
            float[] samples = new float[pcm.limit()];
            for (int i = 0; i < samples.length; i++) {
                samples[i] = pcm.get(i) / 32768f;
            }
            return samples;
        } catch (UnsupportedAudioFileException e) {
            throw new IOException(e);
        }
    }

    /** Returns the frames that a new stream gives, end to end. */
    static float[] streamed(float[] samples, FrontEnd frontEnd) {
        List<float[]> frames = new ArrayList<>();
        var stream = new FeatureStream(frontEnd, (frame, start, heard) -> frames.add(frame.clone()));
        stream.accept(samples, 0, samples.length);
        stream.flush();
        return joined(frames);
    }

    static float[] joined(List<float[]> frames) {
        var values = FloatBuffer.allocate(
                frames.stream().mapToInt(frame -> frame.length).sum());
        frames.forEach(values::put);
        return values.array();
    }

    private static FrontEnd frontEnd(Encoder encoder) {
        return FrontEnd.of(SpectrumSettings.WHISPER, new QuantisedLogMel(SpectrumSettings.WHISPER.bands()), encoder);
    }

    private static Transformer read(Path file, int chunkFrames) throws IOException {
        var tensors = new Safetensors(file);
        float[] window = tensors.values("window");
        List<Transformer.Block> blocks = new ArrayList<>();
        while (tensors.has("layers." + blocks.size() + ".mlp_in.weight")) {
            blocks.add(block(tensors, "layers." + blocks.size() + ".", (int) window[1]));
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

    private static Transformer.Block block(Safetensors tensors, String prefix, int farthestBack) {
        return new Transformer.Block(
                new TransformerLayer(
                        norm(tensors, prefix + "attention_norm"),
                        linear(tensors, prefix + "attention.query_key_value"),
                        linear(tensors, prefix + "attention.out"),
                        norm(tensors, prefix + "mlp_norm"),
                        linear(tensors, prefix + "mlp_in"),
                        linear(tensors, prefix + "mlp_out")),
                new RelativeHeads(
                        farthestBack,
                        tensors.values(prefix + "attention.position_bias"),
                        tensors.values(prefix + "attention.sink_bias"),
                        tensors.values(prefix + "attention.sink_key"),
                        tensors.values(prefix + "attention.sink_value")));
    }
}
