package org.sonorant.internal.language;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sonorant.internal.language.NgramTable.Level;

/** The n-grams of one order as a file lists them: in any sequence, perhaps repeated, perhaps without their history. */
final class NgramList {
    // The marks' symbols follow the words, whose number is not known yet, so they count back from the end.
    static final int END = -2;
    static final int START = -1;

    /** Marks an n-gram that was added only because a longer one extends it. */
    private static final float IMPLIED = Float.NEGATIVE_INFINITY;

    private final int order;
    private int[] symbols = {};
    private float[] logProbabilities = {};
    private float[] logBackoffs = {};
    private int size;

    NgramList(int order) {
        this.order = order;
    }

    void add(int[] source, int from, float logProbability, float logBackoff) {
        if (size == logProbabilities.length) {
            int capacity = size + size / 2 + 16;
            symbols = Arrays.copyOf(symbols, capacity * order);
            logProbabilities = Arrays.copyOf(logProbabilities, capacity);
            logBackoffs = Arrays.copyOf(logBackoffs, capacity);
        }
        System.arraycopy(source, from, symbols, size * order, order);
        logProbabilities[size] = logProbability;
        logBackoffs[size++] = logBackoff;
    }

    /** Joins the lists of each order, from 1 up, into a trie. The lists are used up. */
    static NgramTable toTable(List<String> words, List<NgramList> lists) {
        lists.get(0).add(new int[] {START}, 0, IMPLIED, 0);
        lists.get(0).add(new int[] {END}, 0, IMPLIED, 0);
        for (int i = lists.size() - 1; i >= 0; i--) {
            lists.set(i, lists.get(i).sortedAndDistinct(words.size() + 2));
            if (i > 0) {
                lists.get(i).addHistoriesTo(lists.get(i - 1));
            }
        }
        List<Level> levels = new ArrayList<>();
        NgramList histories = new NgramList(0);
        histories.add(new int[0], 0, 0, 0);
        for (NgramList list : lists) {
            list.fillImplied(new NgramTable(words, List.copyOf(levels)));
            levels.add(list.toLevel(histories));
            histories = list;
        }
        return new NgramTable(words, levels);
    }

    /** Lower-casing can make two n-grams the same. The likelier one stays. */
    private NgramList sortedAndDistinct(int symbolCount) {
        Arrays.setAll(symbols, i -> Math.floorMod(symbols[i], symbolCount));
        int[] rows = IntStream.range(0, size).toArray();
        for (int column = order - 1; column >= 0; column--) {
            rows = sortStably(rows, column, symbolCount);
        }
        NgramList distinct = new NgramList(order);
        for (int row : rows) {
            if (distinct.size > 0 && extendsRow(row, distinct, distinct.size - 1)) {
                if (logProbabilities[row] <= distinct.logProbabilities[distinct.size - 1]) {
                    continue;
                }
                distinct.size--;
            }
            distinct.add(symbols, row * order, logProbabilities[row], logBackoffs[row]);
        }
        return distinct;
    }

    private int[] sortStably(int[] rows, int column, int symbolCount) {
        int[] next = new int[symbolCount + 1];
        for (int row : rows) {
            next[symbols[row * order + column] + 1]++;
        }
        Arrays.parallelPrefix(next, Integer::sum);
        int[] sorted = new int[rows.length];
        for (int row : rows) {
            sorted[next[symbols[row * order + column]]++] = row;
        }
        return sorted;
    }

    private void addHistoriesTo(NgramList shorter) {
        for (int row = 0; row < size; row++) {
            if (row == 0 || !extendsRow(row, shorter, shorter.size - 1)) {
                shorter.add(symbols, row * order, IMPLIED, 0);
            }
        }
    }

    /** Gives implied n-grams what backing off gave them. A model without a sentence end may end anywhere, freely. */
    private void fillImplied(NgramTable shorter) {
        for (int row = 0; row < size; row++) {
            if (logProbabilities[row] == IMPLIED) {
                logProbabilities[row] =
                        order == 1 ? 0 : shorter.backedOffLogProbability(symbols, row * order, (row + 1) * order);
            }
        }
    }

    private Level toLevel(NgramList histories) {
        int[] firstOfHistory = new int[histories.size + 1];
        int[] lastSymbols = new int[size];
        int row = 0;
        for (int history = 0; history < histories.size; history++) {
            for (; row < size && extendsRow(row, histories, history); row++) {
                lastSymbols[row] = symbols[(row + 1) * order - 1];
            }
            firstOfHistory[history + 1] = row;
        }
        return new Level(
                firstOfHistory, lastSymbols, Arrays.copyOf(logProbabilities, size), Arrays.copyOf(logBackoffs, size));
    }

    /** Tells whether a row starts with all the symbols of a row of another list. */
    private boolean extendsRow(int row, NgramList other, int otherRow) {
        int from = row * order;
        int otherFrom = otherRow * other.order;
        return Arrays.equals(symbols, from, from + other.order, other.symbols, otherFrom, otherFrom + other.order);
    }
}
