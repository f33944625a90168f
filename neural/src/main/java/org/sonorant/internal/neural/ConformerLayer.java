package org.sonorant.internal.neural;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.sonorant.internal.neural.ChunkedConvolution.Filter;
import org.sonorant.internal.neural.FastConformer.Buffers;

/** Attention and a convolution between two halves of a feed-forward module (Gulati and others, 2020, equation 1). */
final class ConformerLayer {
    /** What one stream's layer keeps of earlier chunks. */
    record Cache(ChunkedAttention attention, ChunkedConvolution convolution) {
        void reset() {
            attention.reset();
            convolution.reset();
        }
    }

    /** Each module normalises, widens, does its own work, and narrows again. */
    private record Module(LayerNorm norm, LoraLinear in, LoraLinear out) {
        void widen(int count, Buffers buffers) {
            norm.apply(buffers.residuals(), count, buffers.narrow());
            in.apply(buffers.narrow(), count, buffers.wide(), buffers);
        }

        void narrowAndAdd(float share, float[][] vectors, int count, Buffers buffers) {
            out.apply(vectors, count, buffers.update(), buffers);
            for (int vector = 0; vector < count; vector++) {
                float[] residual = buffers.residuals()[vector];
                float[] update = buffers.update()[vector];
                for (int i = 0; i < residual.length; i++) {
                    residual[i] += share * update[i];
                }
            }
        }
    }

    private final int leftContext;
    private final int chunk;
    private final Module firstFeedForward;
    private final Module attention;
    private final Module convolution;
    private final Module secondFeedForward;
    private final LayerNorm outNorm;
    private final TransformerXlHeads heads;
    private final Filter[] filters;

    ConformerLayer(
            NamedTensors adapter,
            Function<String, QuantisedMatrix> pretrained,
            String prefix,
            FastConformer.Shape shape,
            float[][] sinusoids) {
        leftContext = shape.leftContext();
        chunk = shape.chunk();
        Function<String, LayerNorm> norm = name -> adapter.norm(prefix + name + "_norm");
        Function<String, LoraLinear> linear = name -> LoraLinear.of(adapter, pretrained, prefix + name);
        firstFeedForward = new Module(norm.apply("ff1"), linear.apply("ff1_in"), linear.apply("ff1_out"));
        attention = new Module(norm.apply("attention"), linear.apply("query_key_value"), linear.apply("attention_out"));
        convolution = new Module(norm.apply("conv"), linear.apply("conv_in"), linear.apply("conv_out"));
        secondFeedForward = new Module(norm.apply("ff2"), linear.apply("ff2_in"), linear.apply("ff2_out"));
        outNorm = norm.apply("out");
        int headWidth = width() / shape.heads();
        heads = new TransformerXlHeads(
                new Linear(pretrained.apply(prefix + FastConformer.POSITION_KEY)),
                adapter.rows(prefix + "content_bias", headWidth),
                adapter.rows(prefix + "position_bias", headWidth),
                sinusoids,
                chunk);
        filters = filters(adapter, prefix, width());
    }

    int width() {
        return outNorm.width();
    }

    /** Returns the most values that a vector has inside the layer. */
    int widest() {
        return Math.max(firstFeedForward.in.outputs(), attention.in.outputs());
    }

    Cache newCache() {
        return new Cache(new ChunkedAttention(heads, leftContext, chunk), new ChunkedConvolution(filters, chunk));
    }

    /** Changes the first {@code count} vectors of the buffers' residual stream, which are whole chunks, in place. */
    void apply(int count, List<FastConformer.Member> members, int layer, Buffers buffers) {
        beforeAttention(count, buffers);
        for (FastConformer.Member member : members) {
            Cache cache = member.cache().layers.get(layer);
            cache.attention.attend(buffers.wide(), member.place(), member.count(), buffers.narrow());
        }
        beforeConvolution(count, buffers);
        for (FastConformer.Member member : members) {
            float[][] own = Arrays.copyOfRange(buffers.wide(), member.place(), member.place() + member.count());
            member.cache().layers.get(layer).convolution.apply(own, own.length);
        }
        afterConvolution(count, buffers);
    }

    /** Does the same for a whole utterance. Only the attention and the convolution look beyond a block. */
    void apply(FrameBlocks blocks) {
        blocks.forEach(this::beforeAttention);
        blocks.forEach(heads.count(), head -> FullAttention.attend(heads, head, blocks.wide(), blocks.narrow()));
        blocks.forEach(this::beforeConvolution);
        new ChunkedConvolution(filters, blocks.frames()).apply(blocks.wide(), blocks.frames());
        blocks.forEach(this::afterConvolution);
    }

    private void beforeAttention(int count, Buffers buffers) {
        addHalfFeedForward(firstFeedForward, count, buffers);
        attention.widen(count, buffers);
    }

    private void beforeConvolution(int count, Buffers buffers) {
        attention.narrowAndAdd(1, buffers.narrow(), count, buffers);
        convolution.widen(count, buffers);
        for (int vector = 0; vector < count; vector++) {
            float[] gates = buffers.narrow()[vector];
            System.arraycopy(buffers.wide()[vector], width(), gates, 0, width());
            Exponentials.gate(buffers.wide()[vector], gates, width());
        }
    }

    /** The BatchNorm after the convolution is folded into its filters. */
    private void afterConvolution(int count, Buffers buffers) {
        silu(buffers.wide(), count, width());
        convolution.narrowAndAdd(1, buffers.wide(), count, buffers);
        addHalfFeedForward(secondFeedForward, count, buffers);
        outNorm.apply(buffers.residuals(), count, buffers.residuals());
    }

    private static void addHalfFeedForward(Module module, int count, Buffers buffers) {
        module.widen(count, buffers);
        silu(buffers.wide(), count, module.out.inputs());
        module.narrowAndAdd(0.5f, buffers.wide(), count, buffers);
    }

    private static void silu(float[][] vectors, int count, int width) {
        for (int vector = 0; vector < count; vector++) {
            Exponentials.gate(vectors[vector], vectors[vector], width);
        }
    }

    /** A vector near its chunk's end lacks the last taps, and an adapter has learned what to add to the others and to the bias. */
    private static Filter[] filters(NamedTensors adapter, String prefix, int width) {
        float[][] taps = adapter.rows(prefix + "depthwise", width);
        float[] bias = adapter.values(prefix + "depthwise_bias");
        int reach = taps.length / 2;
        float[][] nearEnd = adapter.floats().containsKey(prefix + "near_end")
                ? adapter.rows(prefix + "near_end", width)
                : new float[(reach + 1) * (taps.length + 1)][width];
        Filter[] filters = new Filter[reach + 1];
        for (int ahead = 0; ahead <= reach; ahead++) {
            int first = ahead * (taps.length + 1);
            float[][] own = new float[reach + 1 + ahead][];
            Arrays.setAll(own, tap -> addTo(nearEnd[first + tap], taps[tap]));
            filters[ahead] = new Filter(own, addTo(nearEnd[first + taps.length], bias));
        }
        return filters;
    }

    private static float[] addTo(float[] sums, float[] values) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += values[i];
        }
        return sums;
    }
}
