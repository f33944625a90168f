package org.sonorant.internal.kafka.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.sonorant.FinalResult;
import org.sonorant.internal.kafka.client.Cluster;
import org.sonorant.internal.kafka.client.Topics;
import org.sonorant.internal.kafka.record.SavedStream;
import org.sonorant.transcript.EventJson;

/**
 * Recovers and commits one partition, on a thread of its own so that polling never waits.
 *
 * <p>The transactional id belongs to the partition, not to the instance. Taking it fences every former owner and
 * settles its open transaction at once, so what is read afterwards is final. That is also the answer to any failed
 * commit, whose outcome may be unknown: this store is closed, and a new one recovers.
 */
final class PartitionStore implements AutoCloseable {
    private final Cluster cluster;
    private final Topics topics;
    private final TopicPartition partition;
    private final StateTopic states;
    private final QuietLog log;
    private final Producer<byte[], byte[]> producer;
    private final ExecutorService worker;

    PartitionStore(Cluster cluster, Topics topics, TopicPartition partition, StateTopic states, QuietLog log) {
        this.cluster = cluster;
        this.topics = topics;
        this.partition = partition;
        this.states = states;
        this.log = log;
        producer = cluster.clients().transactionalProducer(topics.group() + ":" + partition);
        worker = Executors.newSingleThreadExecutor(work -> {
            Thread thread = new Thread(work, "sonorant-commit-" + partition);
            thread.setDaemon(true);
            return thread;
        });
    }

    Future<Recovered> recover() {
        return worker.submit(() -> {
            producer.initTransactions();
            return readCommitted();
        });
    }

    /** @param membership makes the group refuse the commit of an instance that it has dropped */
    @SuppressWarnings("FutureReturnValueIgnored") // A send that fails also fails the commit.
    Future<Transaction> commit(Transaction transaction, ConsumerGroupMetadata membership) {
        return worker.submit(() -> {
            producer.beginTransaction();
            recordsOf(transaction).forEach(producer::send);
            OffsetAndMetadata offset =
                    new OffsetAndMetadata(transaction.offset(), Long.toString(transaction.judgedUpTo()));
            producer.sendOffsetsToTransaction(Map.of(partition, offset), membership);
            producer.commitTransaction();
            return transaction;
        });
    }

    @Override
    public void close() {
        worker.shutdownNow();
        producer.close(Duration.ZERO);
    }

    private Recovered readCommitted() throws IOException {
        Optional<OffsetAndMetadata> committed = cluster.committed(topics.group(), partition);
        Map<String, SavedStream> saved = states.read(cluster);
        long start = cluster.start(partition);
        long offset = committed.map(OffsetAndMetadata::offset).orElse(start);
        if (offset < start) {
            log.say(partition + ": " + (start - offset)
                    + " records were deleted before they were transcribed; raise the topic's retention");
        }
        String judgedUpTo = committed.map(OffsetAndMetadata::metadata).orElse("");
        // Without the service's note, someone has reset the offset, and wants the audio transcribed again.
        return judgedUpTo.matches("[0-9]{1,18}")
                ? new Recovered(Math.max(offset, start), Long.parseLong(judgedUpTo), saved, Set.of())
                : new Recovered(Math.max(offset, start), 0, Map.of(), saved.keySet());
    }

    private List<ProducerRecord<byte[], byte[]>> recordsOf(Transaction transaction) {
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        for (FinalResult result : transaction.finals()) {
            records.add(new ProducerRecord<>(
                    topics.transcripts(),
                    result.stream().getBytes(UTF_8),
                    EventJson.of(result).getBytes(UTF_8)));
        }
        transaction.letters().forEach(letter -> records.add(letter.toRecord(topics.deadLetters())));
        transaction.saved().forEach((stream, state) -> records.add(states.record(stream, state)));
        transaction.deleted().forEach(stream -> records.add(states.record(stream, null)));
        return records;
    }
}
