package org.sonorant.internal.training.g2p;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sonorant.internal.g2p.Graphone;
import org.sonorant.internal.lexicon.Lexicon;

/** Shares out each pronunciation's phones among its letters, by expectation maximisation over single graphones. */
final class LetterAligner {
    /** An entry that needs more for a letter is an abbreviation, which teaches nothing about reading. */
    static final int MOST_PHONES = 2;

    private static final int CHOICES = MOST_PHONES + 1;
    private static final int ITERATIONS = 8;
    private static final int LONGEST_WORD = 50;

    /** Starts EM from the belief that most letters have one phone. */
    private static final double[] FIRST_WEIGHTS = {0.1, 1, 0.01};

    private static final double COST_STEPS_PER_NAT = 1024;
    private static final long UNREACHED = Long.MAX_VALUE;

    private final Map<Graphone, Integer> ids = new HashMap<>();
    private final List<Graphone> graphones = new ArrayList<>();
    private final List<Lattice> lattices = new ArrayList<>();

    /**
     * Every way to align one entry. A node stands for so many letters and phones read, and an arc for a graphone.
     *
     * @param arcs three numbers for each, in the order of their letters: from node, to node and graphone
     */
    private record Lattice(int nodes, int[] arcs) {}

    private LetterAligner() {}

    /** Returns each entry that fits as one graphone for each letter. */
    static List<List<Graphone>> align(Lexicon lexicon) {
        LetterAligner aligner = new LetterAligner();
        for (String word : lexicon.words()) {
            int[] letters = word.codePoints().toArray();
            for (List<String> phones : lexicon.phoneNames(word)) {
                if (letters.length <= LONGEST_WORD && phones.size() <= MOST_PHONES * letters.length) {
                    aligner.addLattice(letters, phones);
                }
            }
        }
        // In whole numbers, both ways to read "ll" tie exactly, and so the same one wins in every word.
        long[] costs = Arrays.stream(aligner.estimate())
                .mapToLong(weight -> Math.round(-COST_STEPS_PER_NAT * Math.log(weight + Float.MIN_NORMAL)))
                .toArray();
        return aligner.lattices.stream()
                .map(lattice -> aligner.cheapestPath(lattice, costs))
                .toList();
    }

    private void addLattice(int[] letters, List<String> phones) {
        int width = phones.size() + 1;
        int[] arcs = new int[letters.length * width * CHOICES * 3];
        int size = 0;
        for (int letter = 0; letter < letters.length; letter++) {
            int leastEnd = phones.size() - MOST_PHONES * (letters.length - letter - 1);
            for (int from = Math.max(0, leastEnd - MOST_PHONES); from <= MOST_PHONES * letter; from++) {
                for (int to = Math.max(from, leastEnd); to <= Math.min(from + MOST_PHONES, phones.size()); to++) {
                    arcs[size++] = letter * width + from;
                    arcs[size++] = (letter + 1) * width + to;
                    arcs[size++] = idOf(new Graphone(letters[letter], phones.subList(from, to)));
                }
            }
        }
        lattices.add(new Lattice((letters.length + 1) * width, Arrays.copyOf(arcs, size)));
    }

    private int idOf(Graphone graphone) {
        return ids.computeIfAbsent(graphone, added -> {
            graphones.add(added);
            return graphones.size() - 1;
        });
    }

    private double[] estimate() {
        double[] weights = graphones.stream()
                .mapToDouble(graphone -> FIRST_WEIGHTS[graphone.phones().size()])
                .toArray();
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            double[] counts = new double[weights.length];
            for (Lattice lattice : lattices) {
                addExpectedCounts(lattice, weights, counts);
            }
            double total = Arrays.stream(counts).sum();
            Arrays.setAll(weights, graphone -> counts[graphone] / total);
        }
        return weights;
    }

    private static void addExpectedCounts(Lattice lattice, double[] weights, double[] counts) {
        int[] arcs = lattice.arcs;
        double[] forward = new double[lattice.nodes];
        forward[0] = 1;
        for (int arc = 0; arc < arcs.length; arc += 3) {
            forward[arcs[arc + 1]] += forward[arcs[arc]] * weights[arcs[arc + 2]];
        }
        double[] backward = new double[lattice.nodes];
        backward[lattice.nodes - 1] = 1 / Math.max(forward[lattice.nodes - 1], Double.MIN_NORMAL);
        for (int arc = arcs.length - 3; arc >= 0; arc -= 3) {
            double onward = weights[arcs[arc + 2]] * backward[arcs[arc + 1]];
            backward[arcs[arc]] += onward;
            counts[arcs[arc + 2]] += forward[arcs[arc]] * onward;
        }
    }

    private List<Graphone> cheapestPath(Lattice lattice, long[] costs) {
        int[] arcs = lattice.arcs;
        long[] toEnd = new long[lattice.nodes];
        Arrays.fill(toEnd, 0, lattice.nodes - 1, UNREACHED);
        int[] bestArc = new int[lattice.nodes];
        for (int arc = arcs.length - 3; arc >= 0; arc -= 3) {
            long cost = costs[arcs[arc + 2]] + toEnd[arcs[arc + 1]];
            if (cost < toEnd[arcs[arc]]) {
                toEnd[arcs[arc]] = cost;
                bestArc[arcs[arc]] = arc;
            }
        }
        List<Graphone> path = new ArrayList<>();
        for (int node = 0; node < lattice.nodes - 1; node = arcs[bestArc[node] + 1]) {
            path.add(graphones.get(arcs[bestArc[node] + 2]));
        }
        return path;
    }
}
