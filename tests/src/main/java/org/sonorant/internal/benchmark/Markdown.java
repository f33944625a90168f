package org.sonorant.internal.benchmark;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints tables row by row, as their figures come. */
public final class Markdown {
    private Markdown() {}

    public static void header(Object... titles) {
        cells(titles);
        System.out.println("|" + " --- |".repeat(titles.length));
    }

    public static void row(String format, Object... values) {
        cells(String.format(Locale.ROOT, format, values));
    }

    static void cells(Object... cells) {
        System.out.println(Stream.of(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |")));
    }

    static String percent(double share) {
        return tenths(100 * share) + "%";
    }

    static String tenths(double value) {
        return String.format(Locale.ROOT, "%.1f", value);
    }
}
