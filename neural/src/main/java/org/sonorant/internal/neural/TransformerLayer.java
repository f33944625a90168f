package org.sonorant.internal.neural;

/**
 * A pre-norm transformer layer, as in Whisper (Radford and others, 2022).
 *
 * @param queryKeyValue gives the three side by side
 */
public record TransformerLayer(
        LayerNorm attentionNorm, Linear queryKeyValue, Linear out, LayerNorm mlpNorm, Linear mlpIn, Linear mlpOut) {
    /** Decides what each vector attends to. */
    public interface Attention {
        void attend(float[][] queryKeyValues, int count, float[][] results);
    }

    /** Buffers that the layers of one network use in turn. */
    public record Buffers(float[][] narrow, float[][] wide, Workspace room) {
        // More would not stay in the second cache while the weights pass.
        private static final int MOST_AT_ONCE = 32;

        /** Makes room for so many vectors at once, of up to {@code size} values. */
        public Buffers(int vectors, int width, int size) {
            this(
                    new float[vectors][width],
                    new float[vectors][size],
                    new Workspace(Math.min(vectors, MOST_AT_ONCE), size));
        }
    }

    public TransformerLayer {
        int width = attentionNorm.width();
        if (!(fits(queryKeyValue, width, 3 * width)
                && fits(out, width, width)
                && mlpNorm.width() == width
                && mlpIn.inputs() == width
                && fits(mlpOut, mlpIn.outputs(), width))) {
            throw new IllegalArgumentException("the parts of a transformer layer do not fit each other");
        }
    }

    public int width() {
        return attentionNorm.width();
    }

    /** Returns the most values that a vector has inside the layer. */
    public int widest() {
        return Math.max(queryKeyValue.outputs(), mlpIn.outputs());
    }

    public long weightCount() {
        return queryKeyValue.weightCount() + out.weightCount() + mlpIn.weightCount() + mlpOut.weightCount();
    }

    /** Changes the first {@code count} vectors of the residual stream in place. */
    public void apply(float[][] residuals, int count, Attention attention, Buffers buffers) {
        addAttention(residuals, count, attention, buffers);
        addMlp(residuals, count, buffers);
    }

    /** Runs the first half of the layer. A decoder puts its cross-attention between the halves. */
    public void addAttention(float[][] residuals, int count, Attention attention, Buffers buffers) {
        attentionNorm.apply(residuals, count, buffers.narrow);
        queryKeyValue.apply(buffers.narrow, count, buffers.wide, buffers.room);
        attention.attend(buffers.wide, count, buffers.narrow);
        out.addTo(buffers.narrow, count, residuals, buffers.room);
    }

    /** Runs the second half of the layer. */
    public void addMlp(float[][] residuals, int count, Buffers buffers) {
        mlpNorm.apply(residuals, count, buffers.narrow);
        mlpIn.apply(buffers.narrow, count, buffers.wide, buffers.room);
        Gelu.apply(buffers.wide, count, mlpIn.outputs());
        mlpOut.addTo(buffers.wide, count, residuals, buffers.room);
    }

    private static boolean fits(Linear layer, int inputs, int outputs) {
        return layer.inputs() == inputs && layer.outputs() == outputs;
    }
}
