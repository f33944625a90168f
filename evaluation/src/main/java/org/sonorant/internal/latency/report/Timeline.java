package org.sonorant.internal.latency.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.sonorant.internal.latency.measure.Delay;
import org.sonorant.internal.latency.measure.Measurement;
import org.sonorant.internal.latency.measure.TakeTiming;
import org.sonorant.internal.latency.measure.WordTiming;

/** Lays out each word from spoken to shown to stable, on one scale that starts before the word's end. */
final class Timeline {
    private static final double BEFORE_END_MILLIS = 600;

    /** A stretch of the track, in percent of its width. */
    record Bar(String left, String width) {}

    record Mark(String left, String label) {}

    record Row(String text, boolean right, String end, String shown, String stable, Bar spoken, Bar pending) {}

    record Recording(String name, boolean open, int count, List<Row> words) {}

    private final Measurement measurement;
    private final Axis scale;

    Timeline(Measurement measurement) {
        this.measurement = measurement;
        double longest = measurement.takes().stream()
                .flatMap(take -> take.words().stream())
                .mapToDouble(word -> millis(word.stable()))
                .max()
                .orElse(0);
        scale = Axis.around("", -BEFORE_END_MILLIS, longest);
    }

    List<Mark> marks() {
        return scale.marks().stream()
                .map(mark -> new Mark(percent(scale.share(mark.value())), mark.label()))
                .toList();
    }

    List<Recording> recordings() {
        List<Recording> recordings = new ArrayList<>();
        for (TakeTiming take : measurement.takes()) {
            List<Row> words = take.words().stream().map(this::row).toList();
            recordings.add(new Recording(take.name(), recordings.isEmpty(), words.size(), words));
        }
        return recordings;
    }

    private Row row(WordTiming word) {
        return new Row(
                word.text(),
                word.right(),
                String.format(Locale.ROOT, "%.2f", word.endSeconds()),
                Long.toString(Math.round(millis(word.shown()))),
                Long.toString(Math.round(millis(word.stable()))),
                bar(1000 * (word.startSeconds() - word.endSeconds()), 0),
                bar(millis(word.shown()), millis(word.stable())));
    }

    private double millis(Delay delay) {
        return measurement.plan().paced() ? delay.totalMillis() : delay.audioMillis();
    }

    private Bar bar(double from, double to) {
        return new Bar(percent(scale.share(from)), percent(Math.max(0, scale.share(to) - scale.share(from))));
    }

    private static String percent(double share) {
        return String.format(Locale.ROOT, "%.1f", 100 * share);
    }
}
