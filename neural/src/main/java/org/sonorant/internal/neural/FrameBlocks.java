package org.sonorant.internal.neural;

import static org.sonorant.internal.neural.MatrixKernel.GROUP;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonorant.internal.neural.FastConformer.Buffers;

/** An utterance's frames in blocks with buffers of their own, so that several cores can work on them. */
public final class FrameBlocks {
    /** Longer blocks are no faster. */
    public static final int MOST_FRAMES = 96;

    // Each block fetches all weights from memory, which fewer frames would wait for.
    private static final int LEAST_FRAMES = 20;

    /** What is done to the first {@code count} vectors of a block's buffers. */
    public interface Step {
        void apply(int first, int count, Buffers buffers);
    }

    private final int frames;
    private final int groups;
    private final List<Buffers> buffers;
    private final float[][] wide;
    private final float[][] narrow;

    /** Makes as many blocks for each core. {@code room} gives buffers for {@link #MOST_FRAMES}. */
    public FrameBlocks(int frames, int cores, Supplier<Buffers> room) {
        this.frames = frames;
        groups = (frames + GROUP - 1) / GROUP;
        int busy = Math.max(1, Math.min(cores, frames / LEAST_FRAMES));
        int rounds = (frames + busy * MOST_FRAMES - 1) / (busy * MOST_FRAMES);
        buffers = Stream.generate(room).limit((long) busy * rounds).toList();
        wide = joined(Buffers::wide);
        narrow = joined(Buffers::narrow);
    }

    public int frames() {
        return frames;
    }

    /** Returns the buffers, for another utterance once this one is done. */
    public List<Buffers> buffers() {
        return buffers;
    }

    /** Runs a step for all blocks, on this thread and the common pool's. */
    public void forEach(Step step) {
        forEach(buffers.size(), block -> step.apply(start(block), count(block), buffers.get(block)));
    }

    void forEach(BiConsumer<Integer, Buffers> step) {
        forEach((first, count, own) -> step.accept(count, own));
    }

    void forEach(int parts, IntConsumer work) {
        IntStream all = IntStream.range(0, parts);
        (buffers.size() > 1 ? all.parallel() : all).forEach(work);
    }

    float[][] wide() {
        return wide;
    }

    float[][] narrow() {
        return narrow;
    }

    private float[][] joined(Function<Buffers, float[][]> part) {
        return IntStream.range(0, buffers.size())
                .boxed()
                .flatMap(block -> Arrays.stream(part.apply(buffers.get(block)), 0, count(block)))
                .toArray(float[][]::new);
    }

    private int start(int block) {
        return Math.min(frames, block * groups / buffers.size() * GROUP);
    }

    private int count(int block) {
        return start(block + 1) - start(block);
    }
}
