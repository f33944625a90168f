package org.sonorant.internal.alignment;

import static org.sonorant.internal.lexicon.Lexicon.SILENCE;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import org.sonorant.internal.acoustic.WordPosition;
import org.sonorant.internal.lexicon.Lexicon;

/** Every way to say a transcript, as phones in context: any pronunciation, with or without pauses between words. */
final class TranscriptGraph {
    /** A phone between two given neighbours. */
    record Unit(int left, int phone, int right, WordPosition position, boolean opens, boolean closes) {}

    /** A phone before it is told apart by its neighbours. */
    private static final class Spot {
        final int phone;
        final WordPosition position;
        final List<Spot> next = new ArrayList<>();
        final SortedSet<Integer> lefts = new TreeSet<>();
        final SortedSet<Integer> rights = new TreeSet<>();
        final List<Integer> units = new ArrayList<>();
        boolean opens;
        boolean closes;

        Spot(int phone, WordPosition position) {
            this.phone = phone;
            this.position = position;
        }

        void linkTo(Spot other) {
            next.add(other);
            rights.add(other.phone);
            other.lefts.add(phone);
        }

        boolean ignoresContext() {
            return phone < Lexicon.FIRST_SPOKEN_PHONE;
        }
    }

    private final List<Spot> spots = new ArrayList<>();
    private final List<Unit> units = new ArrayList<>();
    private final List<int[]> successors = new ArrayList<>();

    TranscriptGraph(List<String> words, Function<String, List<int[]>> lexicon) {
        List<Spot> frontier = withPause(List.of());
        frontier.get(0).opens = true;
        for (int index = 0; index < words.size(); index++) {
            List<Spot> ends = new ArrayList<>();
            for (int[] pronunciation : pronunciations(words.get(index), lexicon)) {
                List<Spot> before = frontier;
                for (int i = 0; i < pronunciation.length; i++) {
                    Spot spot = add(pronunciation[i], WordPosition.of(i, pronunciation.length), before);
                    spot.opens = index == 0 && i == 0;
                    before = List.of(spot);
                }
                ends.addAll(before);
            }
            frontier = withPause(ends);
        }
        frontier.forEach(spot -> spot.closes = true);
        spots.forEach(this::addUnits);
        spots.forEach(this::linkUnits);
    }

    static List<int[]> pronunciations(String word, Function<String, List<int[]>> lexicon) {
        List<int[]> listed = lexicon.apply(word);
        return listed.isEmpty() ? List.of(new int[] {Lexicon.UNKNOWN_SPEECH}) : listed;
    }

    List<Unit> units() {
        return units;
    }

    int[] successors(int unit) {
        return successors.get(unit);
    }

    private List<Spot> withPause(List<Spot> ends) {
        Spot pause = add(SILENCE, WordPosition.ALONE, ends);
        pause.linkTo(pause);
        List<Spot> frontier = new ArrayList<>(ends);
        frontier.add(pause);
        return frontier;
    }

    private Spot add(int phone, WordPosition position, List<Spot> before) {
        Spot spot = new Spot(phone, position);
        before.forEach(earlier -> earlier.linkTo(spot));
        spots.add(spot);
        return spot;
    }

    private void addUnits(Spot spot) {
        for (int left : spot.ignoresContext() ? List.of(SILENCE) : spot.lefts) {
            for (int right : spot.ignoresContext() ? List.of(SILENCE) : spot.rights) {
                spot.units.add(units.size());
                boolean opens = spot.opens && left == SILENCE;
                units.add(new Unit(left, spot.phone, right, spot.position, opens, spot.closes && right == SILENCE));
            }
        }
    }

    private void linkUnits(Spot spot) {
        for (int unit : spot.units) {
            successors.add(spot.next.stream()
                    .filter(next -> spot.ignoresContext() || units.get(unit).right() == next.phone)
                    .flatMap(next -> next.units.stream()
                            .filter(other ->
                                    next.ignoresContext() || units.get(other).left() == spot.phone))
                    .mapToInt(Integer::intValue)
                    .toArray());
        }
    }
}
