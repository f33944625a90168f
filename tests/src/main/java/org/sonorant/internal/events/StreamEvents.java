package org.sonorant.internal.events;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;

/** The events of one stream, in order. */
public record StreamEvents(List<Event> events) {
    /** Sorts the command's output into the named streams. A stream without speech has no events. */
    public static List<StreamEvents> parse(List<String> lines, List<String> streams) {
        Map<String, List<Event>> byStream =
                lines.stream().filter(Event::hasWords).map(Event::parse).collect(groupingBy(Event::stream));
        return streams.stream()
                .map(name -> new StreamEvents(byStream.getOrDefault(name, List.of())))
                .toList();
    }

    public String transcript() {
        return events.stream()
                .filter(Event::isFinal)
                .flatMap(event -> event.stable().stream())
                .collect(joining(" "));
    }

    /** Counts the stable words that the next event changed or dropped, or that no final ever confirmed. */
    public int stableWordsTakenBack() {
        int takenBack = 0;
        for (int i = 0; i < events.size(); i++) {
            Event event = events.get(i);
            if (!event.isFinal()) {
                boolean goesOn = i + 1 < events.size() && events.get(i + 1).utterance() == event.utterance();
                List<String> next = goesOn ? events.get(i + 1).stable() : List.of();
                takenBack += event.stable().size() - commonPrefixLength(event.stable(), next);
            }
        }
        return takenBack;
    }

    private static int commonPrefixLength(List<String> first, List<String> second) {
        int length = 0;
        while (length < Math.min(first.size(), second.size())
                && first.get(length).equals(second.get(length))) {
            length++;
        }
        return length;
    }
}
