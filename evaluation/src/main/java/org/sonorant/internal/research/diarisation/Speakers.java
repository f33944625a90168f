package org.sonorant.internal.research.diarisation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Groups segments of speech by their embedding, bottom up, by Ward's rule (after Karunatillake and Young 2003, section 7.1). */
public final class Speakers {
    // In squared nats a band, times seconds. Two groups that differ by less are one speaker.
    private static final double USUAL_COST = 2;

    private record Group(int first, double[] centre, double seconds) {
        double costOfJoining(Group other) {
            double distance = 0;
            for (int band = 0; band < centre.length; band++) {
                distance += (centre[band] - other.centre[band]) * (centre[band] - other.centre[band]);
            }
            return distance / centre.length * seconds * other.seconds / (seconds + other.seconds);
        }

        Group joinedTo(Group other) {
            double[] middle = new double[centre.length];
            Arrays.setAll(
                    middle,
                    band -> (seconds * centre[band] + other.seconds * other.centre[band]) / (seconds + other.seconds));
            return new Group(Math.min(first, other.first), middle, seconds + other.seconds);
        }
    }

    private record Join(int kept, int absorbed, double cost) {}

    private Speakers() {}

    /** Returns a speaker for each segment, counted from 1 in the order of their first words. */
    public static int[] of(List<Segment> speech, OptionalInt count) {
        int[] leaders = IntStream.range(0, speech.size()).toArray();
        joins(speech).stream()
                .sorted(Comparator.comparingDouble(Join::cost))
                .filter(join -> count.isPresent() || join.cost() < USUAL_COST)
                .limit(Math.max(0, speech.size() - count.orElse(1)))
                .forEach(join -> leaders[join.absorbed()] = join.kept());
        int[] speakers = new int[leaders.length];
        for (int index = 0, found = 0; index < speakers.length; index++) {
            speakers[index] = leaders[index] == index ? ++found : speakers[leaders[index]];
        }
        return speakers;
    }

    /** Follows nearest neighbours until two are each other's, which finds all joins in quadratic time. */
    private static List<Join> joins(List<Segment> speech) {
        SpeakerEmbedding all = speech.stream()
                .map(Segment::embedding)
                .reduce(SpeakerEmbedding::plus)
                .orElse(SpeakerEmbedding.none(0));
        Map<Integer, Group> groups = new TreeMap<>();
        speech.forEach(segment -> groups.put(
                groups.size(), new Group(groups.size(), segment.embedding().shapeWithin(all), segment.seconds())));
        List<Join> joins = new ArrayList<>();
        Deque<Group> trail = new ArrayDeque<>();
        while (groups.size() > 1) {
            Group tip = trail.isEmpty() ? groups.values().iterator().next() : trail.pop();
            Group nearest = Stream.concat(
                            trail.stream().limit(1),
                            groups.values().stream().filter(group -> group.first() != tip.first()))
                    .reduce((best, next) -> tip.costOfJoining(next) < tip.costOfJoining(best) ? next : best)
                    .orElseThrow();
            if (!trail.isEmpty() && trail.element().first() == nearest.first()) {
                trail.pop();
                Join join = new Join(
                        Math.min(tip.first(), nearest.first()),
                        Math.max(tip.first(), nearest.first()),
                        tip.costOfJoining(nearest));
                joins.add(join);
                groups.remove(join.absorbed());
                groups.put(join.kept(), tip.joinedTo(nearest));
            } else {
                trail.push(tip);
                trail.push(nearest);
            }
        }
        return joins;
    }
}
