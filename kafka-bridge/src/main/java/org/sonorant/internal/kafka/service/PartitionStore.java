package org.sonorant.internal.kafka.service;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.sonorant.internal.kafka.client.Cluster;
import org.sonorant.internal.kafka.client.Topics;
import org.sonorant.internal.kafka.record.Bookmark;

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
    private final DeadTopic deadTopic;
    private final QuietLog log;
    private final Producer<byte[], byte[]> producer;
    private final ExecutorService worker;
    private String topicId = "";

    PartitionStore(Cluster cluster, TopicPartition partition, StateTopic states, Decoding decoding) {
        this.cluster = cluster;
        topics = decoding.settings().topics();
        this.partition = partition;
        this.states = states;
        deadTopic = decoding.deadTopic();
        log = decoding.log();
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
            deadTopic.send(transaction.letters(), producer);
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
        topicId = cluster.topicId(partition.topic());
        return new Recovery(
                        partition,
                        topicId,
                        cluster.committed(topics.group(), partition),
                        states.read(cluster),
                        cluster.start(partition),
                        cluster.highWatermark(partition))
                .decide(log);
    }

    private List<ProducerRecord<byte[], byte[]>> recordsOf(Transaction transaction) {
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        transaction.events().forEach(event -> records.add(event.toRecord(topics.transcripts())));
        transaction.saved().forEach((stream, state) -> records.add(states.record(stream, state)));
        transaction.deleted().forEach(stream -> records.add(states.record(stream, null)));
        records.add(states.record(new Bookmark(topicId, transaction.offset(), transaction.judgedUpTo())));
        return records;
    }
}
