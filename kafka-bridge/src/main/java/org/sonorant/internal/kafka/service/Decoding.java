package org.sonorant.internal.kafka.service;

import java.util.concurrent.Executor;
import org.sonorant.internal.kafka.metrics.ServiceMetrics;
import org.sonorant.internal.kafka.record.StreamEvent;
import org.sonorant.internal.lanes.Lanes;
import org.sonorant.internal.options.Recognizers;

/**
 * What the streams of all partitions share.
 *
 * @param revisers run the second pass, and have no threads without one
 * @param makers make the recognisers of streams that have words or a grammar, which would hold up a lane
 */
record Decoding(
        Recognizers recognizers,
        ServiceSettings settings,
        Lanes lanes,
        Lanes revisers,
        Executor makers,
        Places places,
        java.util.function.Consumer<StreamEvent> partials,
        DeadTopic deadTopic,
        ServiceMetrics metrics,
        QuietLog log) {}
