package org.sonorant.internal.kafka.service;

import java.util.function.Consumer;
import org.sonorant.PartialResult;
import org.sonorant.Recognizer;
import org.sonorant.internal.kafka.metrics.ServiceMetrics;

/** What the streams of all partitions share. */
record Decoding(
        Recognizer recognizer,
        ServiceSettings settings,
        Lanes lanes,
        Consumer<PartialResult> partials,
        ServiceMetrics metrics,
        QuietLog log) {}
