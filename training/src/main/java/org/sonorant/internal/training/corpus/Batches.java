package org.sonorant.internal.training.corpus;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** Work on every core whose outcome does not depend on the number of cores. */
public final class Batches {
    private static final int SIZE = 128;

    private Batches() {}

    /** Maps items in parallel, a few at a time, and consumes the results in order on the calling thread. */
    public static <T, R> void mapInOrder(List<T> items, Function<T, R> mapper, BiConsumer<T, R> consumer) {
        for (int from = 0; from < items.size(); from += SIZE) {
            List<T> batch = items.subList(from, Math.min(items.size(), from + SIZE));
            List<R> results = batch.parallelStream().map(mapper).toList();
            for (int i = 0; i < batch.size(); i++) {
                consumer.accept(batch.get(i), results.get(i));
            }
        }
    }
}
