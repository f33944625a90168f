package org.sonorant.internal.kernel;

/** The reference for the tile kernel, which runs on any JVM. */
final class PlainTileKernel implements TileKernel {
    private static final int COLUMNS = 4;

    @Override
    public int columns() {
        return COLUMNS;
    }

    @Override
    public void addTile(
            float[] left, int leftAt, float[] right, int rightAt, int depth, float[] sums, int sumsAt, int sumsStep) {
        for (int row = 0; row < ROWS; row++) {
            float first = 0;
            float second = 0;
            float third = 0;
            float fourth = 0;
            for (int k = 0; k < depth; k++) {
                float value = left[leftAt + ROWS * k + row];
                first += value * right[rightAt + COLUMNS * k];
                second += value * right[rightAt + COLUMNS * k + 1];
                third += value * right[rightAt + COLUMNS * k + 2];
                fourth += value * right[rightAt + COLUMNS * k + 3];
            }
            int at = sumsAt + row * sumsStep;
            sums[at] += first;
            sums[at + 1] += second;
            sums[at + 2] += third;
            sums[at + 3] += fourth;
        }
    }

    @Override
    public void addProducts(float[] one, int oneAt, float[] other, int otherAt, float[] sums, int sumsAt, int count) {
        for (int i = 0; i < count; i++) {
            sums[sumsAt + i] += one[oneAt + i] * other[otherAt + i];
        }
    }
}
