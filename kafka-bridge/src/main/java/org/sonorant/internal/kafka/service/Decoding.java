package org.sonorant.internal.kafka.service;

import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.sonorant.internal.kafka.metrics.ServiceMetrics;
import org.sonorant.internal.kafka.record.StreamEvent;
import org.sonorant.internal.lanes.Lanes;
import org.sonorant.internal.lanes.Workers;
import org.sonorant.internal.options.Recognizers;

/**
 * What the streams of all partitions share.
 *
 * @param onFailure stops the service
 * @param makers make the recognisers of streams that have words or a grammar, which would hold up a lane
 */
record Decoding(
        Recognizers recognizers,
        ServiceSettings settings,
        Workers workers,
        Consumer<Throwable> onFailure,
        Executor makers,
        Places places,
        Consumer<StreamEvent> partials,
        DeadTopic deadTopic,
        ServiceMetrics metrics,
        QuietLog log) {
    Lanes lanes() {
        return workers.lanes();
    }
}
