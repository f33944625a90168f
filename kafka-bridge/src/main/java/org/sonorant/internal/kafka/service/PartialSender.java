package org.sonorant.internal.kafka.service;

import java.time.Duration;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.errors.TimeoutException;
import org.sonorant.internal.kafka.client.Clients;
import org.sonorant.internal.kafka.metrics.ServiceMetrics;
import org.sonorant.internal.kafka.record.StreamEvent;

/** Sends partials straight from the lanes, outside any transaction. One that can't go out at once is dropped. */
final class PartialSender implements AutoCloseable {
    private final Clients clients;
    private final Producer<byte[], byte[]> producer;
    private final String topic;
    private final ServiceMetrics metrics;
    private final QuietLog log;

    PartialSender(Clients clients, String topic, ServiceMetrics metrics, QuietLog log) {
        this.clients = clients;
        this.topic = topic;
        this.metrics = metrics;
        this.log = log;
        producer = clients.partialProducer();
        try {
            producer.partitionsFor(topic);
        } catch (TimeoutException expected) {
            // The producer may not wait, but it now looks the topic up, ahead of the first partial.
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback hears of every failure.
    void send(StreamEvent event) {
        producer.send(event.toRecord(topic), (place, failure) -> {
            if (failure != null) {
                metrics.partialDropped();
                log.saySeldom("partials", "partials are being dropped (" + clients.causeOf(failure) + ")");
            }
        });
    }

    @Override
    public void close() {
        producer.close(Duration.ofSeconds(1));
    }
}
