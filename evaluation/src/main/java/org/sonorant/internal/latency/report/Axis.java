package org.sonorant.internal.latency.report;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A range of a chart, with its marks. */
public record Axis(String title, double low, double high, List<Mark> marks) {
    private static final int MOST_STEPS = 7;

    /** A labelled value. */
    public record Mark(double value, String label) {}

    /** Returns a range of round numbers that holds two values. */
    public static Axis around(String title, double least, double most) {
        double span = most > least ? most - least : 1;
        double power = Math.pow(10, Math.floor(Math.log10(span / MOST_STEPS)));
        double step = power
                * IntStream.of(1, 2, 5, 10)
                        .filter(factor -> factor * power * MOST_STEPS >= span)
                        .findFirst()
                        .orElse(10);
        long first = (long) Math.floor(least / step);
        long last = Math.max(first + 1, (long) Math.ceil(most / step));
        List<Mark> marks = LongStream.rangeClosed(first, last)
                .mapToObj(index -> new Mark(
                        index * step,
                        BigDecimal.valueOf(Math.round(index * step * 1e6), 6)
                                .stripTrailingZeros()
                                .toPlainString()))
                .toList();
        return new Axis(title, first * step, last * step, marks);
    }

    /** Returns where a value lies, from 0 to 1, and the nearer end for one outside. */
    double share(double value) {
        return Math.max(0, Math.min(1, (value - low) / (high - low)));
    }
}
