package org.sonorant.internal.neural;

import java.util.Arrays;

/** A view of floats as a matrix, so that a transpose costs nothing. */
public record Matrix(float[] values, int rows, int columns, int rowStep, int columnStep) {
    public Matrix(int rows, int columns) {
        this(new float[rows * columns], rows, columns, columns, 1);
    }

    public Matrix transposed() {
        return new Matrix(values, columns, rows, columnStep, rowStep);
    }

    /** Returns a matrix of zeros as wide as this one, in its memory if that is enough. */
    public Matrix cleared(int newRows) {
        Matrix matrix = resized(newRows);
        Arrays.fill(matrix.values, 0, matrix.size(), 0);
        return matrix;
    }

    /** Returns a matrix of any content as wide as this one, in its memory if that is enough. */
    public Matrix resized(int newRows) {
        int size = newRows * columns;
        return new Matrix(size <= values.length ? values : new float[size + size / 4], newRows, columns, columns, 1);
    }

    /** Returns a matrix each of whose rows is {@code row}, in this one's memory if that is enough. */
    public Matrix filled(int newRows, Matrix row) {
        Matrix matrix = resized(newRows);
        for (int i = 0; i < newRows; i++) {
            System.arraycopy(row.values, 0, matrix.values, i * columns, columns);
        }
        return matrix;
    }

    /** Adds all rows to a matrix of one row. */
    public void addRowsTo(Matrix sum) {
        float[] ones = new float[columns];
        Arrays.fill(ones, 1);
        for (int row = 0; row < rows; row++) {
            Gemm.KERNEL.addProducts(values, row * columns, ones, 0, sum.values, 0, columns);
        }
    }

    /** Returns the sum of the products of {@code count} values of two matrices, from {@code from} on. */
    public float dot(Matrix other, int from, int count) {
        float even = 0;
        float odd = 0;
        int end = from + count;
        for (int i = from; i + 1 < end; i += 2) {
            even += values[i] * other.values[i];
            odd += values[i + 1] * other.values[i + 1];
        }
        return even + odd + (count % 2 == 0 ? 0 : values[end - 1] * other.values[end - 1]);
    }

    public int size() {
        return rows * columns;
    }

    public float get(int row, int column) {
        return values[row * rowStep + column * columnStep];
    }
}
