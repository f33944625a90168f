package org.sonorant.internal.benchmark;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.frontend.FeatureStream;
import org.sonorant.internal.frontend.FrontEnd;
import org.sonorant.internal.frontend.Transformer;
import org.sonorant.internal.neural.Gemm;
import org.sonorant.internal.neural.Linear;
import org.sonorant.internal.neural.Matrix;
import org.sonorant.internal.neural.Workspace;
import org.sonorant.internal.rig.SonorantProcess;

/** The GFLOPS of the English encoder, beside what its core can do. Only the products with weights count as work. */
record EncoderSpeed(Optional<String> python, Path scratch) {
    private static final int SPEECH_SECONDS = 10;
    private static final double TRIAL_SECONDS = 1.5;
    private static final int SQUARE = 480;
    private static final int BATCHED_CHUNKS = 4;

    void table(SpeechSet set) throws IOException, InterruptedException {
        ModelFiles files = ModelFiles.english();
        FrontEnd frontEnd = files.acoustics(files.acousticNames().get(0)).frontEnd();
        List<Linear> layers = layersOf((Transformer) frontEnd.encoder().orElseThrow());
        double frameFlops = 2.0 * layers.stream().mapToLong(Linear::weightCount).sum();
        int chunk = frontEnd.chunkFrames();

        Markdown.header("on one core", "GFLOPS");
        float[] samples = floats(Speech.of(set, SPEECH_SECONDS, scratch).samples());
        FeatureStream stream = new FeatureStream(frontEnd, (features, start, heard) -> {});
        row(
                "the whole front end",
                frameFlops * samples.length / frontEnd.frameSamples(),
                () -> stream.accept(samples, 0, samples.length));
        for (int frames : List.of(chunk, BATCHED_CHUNKS * chunk)) {
            row("its matrices alone, " + frames + " frames at once", frameFlops * frames, products(layers, frames));
        }
        row("Java's float kernel, on square matrices in the cache", 2 * Math.pow(SQUARE, 3), squareProduct());
        if (python.isPresent()) {
            onnxRuntime(python.get(), layers, chunk);
        }
    }

    /** Lists the matrices as often as a frame passes through them. */
    static List<Linear> layersOf(Transformer encoder) {
        Stream<Linear> ends =
                Stream.of(encoder.conv1(), encoder.conv1(), encoder.conv1(), encoder.conv2(), encoder.bottleneck());
        Stream<Linear> inner = encoder.blocks().stream()
                .map(Transformer.Block::layer)
                .flatMap(layer -> Stream.of(layer.queryKeyValue(), layer.out(), layer.mlpIn(), layer.mlpOut()));
        return Stream.concat(ends, inner).toList();
    }

    static Runnable products(List<Linear> layers, int frames) {
        int widest = layers.stream()
                .mapToInt(layer -> Math.max(layer.inputs(), layer.outputs()))
                .max()
                .orElseThrow();
        float[][] inputs = new float[frames][widest];
        Arrays.stream(inputs).forEach(input -> Arrays.fill(input, 1));
        float[][] outputs = new float[frames][widest];
        Workspace room = new Workspace(frames, widest);
        return () -> layers.forEach(layer -> layer.apply(inputs, frames, outputs, room));
    }

    private static Runnable squareProduct() {
        Matrix square = new Matrix(SQUARE, SQUARE);
        Arrays.fill(square.values(), 1);
        Matrix sums = new Matrix(SQUARE, SQUARE);
        Gemm gemm = new Gemm();
        return () -> gemm.addProduct(square, square, sums);
    }

    private void onnxRuntime(String interpreter, List<Linear> layers, int frames)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                interpreter, SonorantProcess.ROOT.resolve("tests/onnx_peer.py").toString(), Integer.toString(frames)));
        layers.forEach(layer -> command.add(layer.inputs() + "x" + layer.outputs()));
        for (String line : ChildRun.of(command, scratch).output()) {
            String[] typeAndGflops = line.split("\t", 2);
            Markdown.cells(
                    "ONNX Runtime on those matrices, " + frames + " frames, " + typeAndGflops[0], typeAndGflops[1]);
        }
    }

    /** The first trial is for the JIT. */
    private static void row(String label, double flops, Runnable work) {
        runsPerSecond(work);
        Markdown.row("%s | %.0f", label, flops * runsPerSecond(work) / 1e9);
    }

    static double runsPerSecond(Runnable work) {
        double start = RecordedClip.threadSeconds();
        int runs = 0;
        for (; RecordedClip.threadSeconds() - start < TRIAL_SECONDS; runs++) {
            work.run();
        }
        return runs / (RecordedClip.threadSeconds() - start);
    }

    private static float[] floats(byte[] bytes) {
        ShortBuffer samples =
                ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
        float[] floats = new float[samples.remaining()];
        for (int i = 0; i < floats.length; i++) {
            floats[i] = samples.get(i) / 32768f;
        }
        return floats;
    }
}
