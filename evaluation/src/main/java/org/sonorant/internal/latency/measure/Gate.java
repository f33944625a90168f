package org.sonorant.internal.latency.measure;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A user's limit on one figure, as in {@code stable.p95=900ms}. */
public record Gate(String name, double limit, String unit, ToDoubleFunction<Measurement> figure) {
    private static final Pattern FORM = Pattern.compile("([a-z0-9._]+)=([-+]?\\d+(?:\\.\\d+)?)(ms|s|%|)");
    private static final Pattern PERCENTILE = Pattern.compile("([a-z.]+)\\.(?:max|p(100|\\d{1,2}(?:\\.\\d+)?))");

    /**
     * Reads a limit on a tally, or on a percentile of one of some quantities. One with a plus, as in
     * {@code stable.p95=+50ms}, is added to an earlier run's figure.
     */
    public static Gate parse(String text, List<Quantity> measured, Function<String, OptionalDouble> earlier) {
        Matcher form = FORM.matcher(text.toLowerCase(Locale.ROOT).replace(" ", ""));
        if (!form.matches()) {
            throw refusal(text, "write it as in stable.p95=900ms, rewrites=1 or wer=20%");
        }
        String name = form.group(1);
        double limit = Double.parseDouble(form.group(2));
        String unit = form.group(3);
        if (!form.group(2).startsWith("+")) {
            return absolute(text, name, limit, unit, measured);
        }
        boolean share = unit.equals("%") && !name.equals("wer");
        Gate rise = absolute(text, name, limit, share ? (Tally.named(name).isPresent() ? "" : "ms") : unit, measured);
        double before = earlier.apply(name)
                .orElseThrow(() -> refusal(
                        text,
                        "a plus needs a --baseline that has " + name + "; reports keep p50, p90, p95, p99 and max"));
        return new Gate(
                name,
                asReported(before + (share ? Math.abs(before) * limit / 100 : rise.limit)),
                rise.unit,
                measurement -> asReported(rise.figure.applyAsDouble(measurement)));
    }

    private static Gate absolute(String text, String name, double limit, String unit, List<Quantity> measured) {
        Optional<Tally> tally = Tally.named(name);
        if (tally.isPresent()) {
            boolean rate = tally.get() == Tally.WER;
            if (!unit.equals(rate ? "%" : "")) {
                throw refusal(text, rate ? "give it in percent, as in wer=20%" : "it has no unit");
            }
            return new Gate(name, limit, unit, tally.get()::of);
        }
        ToDoubleFunction<Measurement> figure = percentile(text, name, measured);
        if (!unit.endsWith("s")) {
            throw refusal(text, "give it in ms or s");
        }
        return new Gate(name, unit.equals("s") ? 1000 * limit : limit, " ms", figure);
    }

    /** A report keeps three decimals, and a run must not fail against itself. */
    private static double asReported(double value) {
        return Double.isNaN(value) ? value : Math.round(value * 1000) / 1000.0;
    }

    /** Returns a line for each limit that is not met. Lost audio and skipped revisions hide delays, so they fail too. */
    public static List<String> failures(List<Gate> gates, Measurement measurement) {
        List<String> lines = new ArrayList<>();
        gates.forEach(gate -> gate.failure(measurement).ifPresent(lines::add));
        if (!gates.isEmpty() && measurement.lostSeconds() > 0) {
            lines.add(String.format(Locale.ROOT, "%.1f s of audio was lost", measurement.lostSeconds()));
        }
        if (!gates.isEmpty() && measurement.skippedRevisions() > 0) {
            lines.add("the second pass fell behind, and skipped " + measurement.skippedRevisions() + " of its finals");
        }
        return lines;
    }

    private Optional<String> failure(Measurement measurement) {
        double value = figure.applyAsDouble(measurement);
        if (Double.isNaN(value)) {
            return Optional.of(name + " was not measured, for lack of words or of a transcript");
        }
        return value <= limit
                ? Optional.empty()
                : Optional.of(name + " is " + plain(value) + unit + ", above " + plain(limit) + unit);
    }

    private static ToDoubleFunction<Measurement> percentile(String text, String name, List<Quantity> measured) {
        Matcher parts = PERCENTILE.matcher(name);
        if (!parts.matches()) {
            throw refusal(
                    text,
                    "end the name in a percentile, such as .p95 or .max, or use rewrites, wer, cancelled_starts or ended_early");
        }
        double percent = parts.group(2) == null ? 100 : Double.parseDouble(parts.group(2));
        Quantity quantity = measured.stream()
                .filter(candidate -> candidate.name().equals(parts.group(1)))
                .findFirst()
                .orElseThrow(() -> refusal(
                        text,
                        "this replay measures "
                                + measured.stream().map(Quantity::name).collect(Collectors.joining(", "))));
        return measurement -> measurement.of(quantity).percentile(percent);
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(Math.round(value * 1000), 3)
                .stripTrailingZeros()
                .toPlainString();
    }

    private static IllegalArgumentException refusal(String text, String wayOut) {
        return new IllegalArgumentException("'" + text + "' is no limit: " + wayOut);
    }
}
