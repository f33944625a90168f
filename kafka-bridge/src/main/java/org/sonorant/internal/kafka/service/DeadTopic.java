package org.sonorant.internal.kafka.service;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.kafka.record.DeadLetter;

/**
 * Writes dead letters in a shape that their topic takes. The service may lack the right to read the topic's settings, and
 * they may change, so it learns them from refusals. All partitions share it.
 */
final class DeadTopic {
    private final String topic;
    private final QuietLog log;
    private int mostValueBytes = Integer.MAX_VALUE;
    private boolean needsKeys;

    DeadTopic(String topic, QuietLog log) {
        this.topic = topic;
        this.log = log;
    }

    /**
     * Sends letters within a transaction, and waits for them.
     *
     * @throws KafkaException if one fails, which spoils the transaction; it has no cause if the next try will differ
     */
    void send(List<DeadLetter> letters, Producer<byte[], byte[]> producer) throws InterruptedException {
        List<ProducerRecord<byte[], byte[]>> records =
                letters.stream().map(this::recordOf).toList();
        List<Future<RecordMetadata>> answers = new ArrayList<>();
        KafkaException failure = null;
        try {
            records.forEach(record -> answers.add(producer.send(record)));
        } catch (KafkaException e) {
            // It may only say that an earlier letter has failed.
            failure = e;
        }
        for (int i = 0; i < answers.size(); i++) {
            try {
                answers.get(i).get();
            } catch (ExecutionException e) {
                if (learnFrom(records.get(i), e.getCause())) {
                    throw new KafkaException(
                            "topic " + topic + " refused a dead letter, which will be written otherwise");
                }
                failure = failure == null ? new KafkaException(e.getCause()) : failure;
            }
        }
        if (failure != null) {
            throw failure;
        }
    }

    private synchronized ProducerRecord<byte[], byte[]> recordOf(DeadLetter letter) {
        DeadLetter fitted = letter.value().length > mostValueBytes ? letter.withoutValue() : letter;
        return (needsKeys ? fitted.withSomeKey() : fitted).toRecord(topic);
    }

    private synchronized boolean learnFrom(ProducerRecord<byte[], byte[]> refused, @Nullable Throwable why) {
        if (why instanceof RecordTooLargeException && refused.value().length > 0) {
            mostValueBytes = Math.min(mostValueBytes, refused.value().length / 2);
            log.say("topic " + topic + " refused a value of " + refused.value().length + " bytes, so letters above "
                    + mostValueBytes + " go without theirs; raise its max.message.bytes to keep them");
            return true;
        } else if (why instanceof InvalidRecordException && refused.key() == null) {
            needsKeys = true;
            log.say("topic " + topic + " refused a letter without a key, so those get their source as the key;"
                    + " set its cleanup.policy to delete");
            return true;
        }
        return false;
    }
}
