package org.sonorant.internal.faults;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.TopicPartition;
import org.sonorant.internal.kafka.client.Topics;
import org.sonorant.internal.rig.BrokerProcess;
import org.sonorant.internal.rig.Brokers;
import org.sonorant.internal.rig.ClassArchive;
import org.sonorant.internal.rig.PlainClient;
import org.sonorant.internal.rig.ServeProcess;
import org.sonorant.internal.rig.SonorantProcess;

/** Eight callers speak while faults strike the service, each at a random moment while it decodes and commits. */
public final class FaultRun implements AutoCloseable {
    private static final Topics TOPICS = Topics.DEFAULT;
    private static final int CALLERS = 8;
    private static final double SECONDS_A_FAULT = 1.2;
    private static final int STEPS_A_FAULT = 12;
    private static final int DEAD_TOPIC_BYTES = 256 << 10;
    private static final String WORKING_PARTITIONS = "sonorant_partitions";

    /**
     * What a run is made of.
     *
     * @param sharesClasses whether to keep a {@link ClassArchive} of each command, which pays only in a long run
     * @param decodingOptions for both the service and {@code transcribe}
     * @param longestDelay how long after some audio is sent a fault may strike; about the time that decoding it takes
     */
    public record Setup(
            int brokers,
            List<String> jvmFlags,
            boolean sharesClasses,
            List<String> decodingOptions,
            Duration longestDelay,
            long seed) {}

    /**
     * What a reader of committed records saw, beside what it should have seen.
     *
     * @param events of each key
     * @param deadLetters the source of each but the warnings, which a call with mixed sides rightly gets
     */
    public record Outcome(
            Map<String, List<String>> events,
            Map<String, List<String>> expectedEvents,
            List<String> deadLetters,
            int badRecords,
            List<String> statesLeft) {}

    private final Path scratch;
    private final Setup setup;
    private final Random random;
    private final Brokers brokers;
    private final PlainClient client;
    private final Admin admin;
    private final Instances instances;
    private final List<Caller> callers = new ArrayList<>();
    private int partitions = 3;
    private int oversizedRecords;
    private double spokenSeconds;

    public FaultRun(Path scratch, Setup setup) throws IOException {
        this.scratch = scratch;
        this.setup = setup;
        random = new Random(setup.seed());
        brokers = new Brokers(scratch, flagsOf("broker", SonorantProcess.FRUGAL), setup.brokers());
        client = new PlainClient(brokers.addresses(), TOPICS, partitions);
        admin = client.admin();
        instances = new Instances(
                scratch, brokers.addresses(), flagsOf("serve", setup.jvmFlags()), setup.decodingOptions());
        client.createTopic(TOPICS.deadLetters(), Map.of("max.message.bytes", Integer.toString(DEAD_TOPIC_BYTES)));
        while (callers.size() < CALLERS) {
            addCaller(callers.size() % partitions);
        }
        awaitAllPartitions(instances.launch());
    }

    /** Returns once the service has all its partitions again. */
    public void inject(Fault fault) throws IOException, InterruptedException {
        speak(0.6);
        switch (fault) {
            case KILL -> {
                instances.killOldest();
                instances.launch();
            }
            case JOIN_AND_LEAVE -> {
                instances.launch().awaitMetric(WORKING_PARTITIONS, count -> count > 0);
                speak(0.3);
                instances.stop(random.nextInt(2));
            }
            case FREEZE -> freeze();
            case BROKER_RESTART, BROKER_CRASH, BROKER_FREEZE -> strikeBroker(fault);
            case OFFSETS_EXPIRE -> {
                instances.stop(0);
                client.deleteGroup();
                instances.launch();
            }
            case FENCE ->
                client.takeTransactionalId(TOPICS.group() + ":" + audio(random.nextInt(3)))
                        .close();
            case OPEN_TRANSACTION -> leaveTransactionOpen();
            case OVERSIZED_RECORD -> {
                client.send(client.record(random.nextInt(partitions), null, new byte[DEAD_TOPIC_BYTES + 50_000]));
                oversizedRecords++;
            }
            case RETENTION -> deleteCommittedAudio();
            case ADDED_PARTITION -> {
                client.growTo(++partitions);
                Caller caller = addCaller(partitions - 1);
                caller.speakUntil(0);
                caller.finish();
            }
        }
        speak(0.4);
        awaitAllPartitions(instances.oldest());
    }

    /** Ends the calls, and waits for the service to finish them. */
    public Outcome finish() throws IOException, InterruptedException {
        callers.forEach(Caller::finish);
        client.awaitDrained();
        instances.stop(0);
        List<Caller.Made> calls =
                callers.stream().flatMap(caller -> caller.calls().stream()).toList();
        return new Outcome(
                EventLines.ofTopic(client.read(TOPICS.transcripts())),
                EventLines.expectedOf(calls, scratch, setup.jvmFlags(), setup.decodingOptions()),
                sourcesOfRefusals(),
                oversizedRecords + callers.stream().mapToInt(Caller::badRecords).sum(),
                client.savedStreams());
    }

    @Override
    public void close() {
        instances.close();
        client.close();
        brokers.close();
    }

    private Supplier<List<String>> flagsOf(String command, List<String> flags) {
        return setup.sharesClasses() ? new ClassArchive(scratch.resolve(command + ".jsa"), flags) : () -> flags;
    }

    /** The frozen instance wakes with audio in its lanes and results in hand, which the other has made too. */
    private void freeze() throws IOException, InterruptedException {
        SonorantProcess frozen = instances.oldest().process();
        frozen.signal("STOP");
        awaitAllPartitions(instances.launch());
        speak(0.3);
        int logged = frozen.log().length();
        frozen.signal("CONT");
        frozen.await("its return to the group", () -> frozen.log().indexOf("took partitions", logged) >= 0);
        instances.stop(random.nextInt(2));
    }

    /** Where others take the broker's place, the callers go on, and the service must name the one that is gone. */
    private void strikeBroker(Fault fault) throws IOException, InterruptedException {
        brokers.awaitInSync(admin);
        int id = 1 + random.nextInt(brokers.count());
        BrokerProcess broker = brokers.node(id);
        SonorantProcess service = instances.oldest().process();
        String name = "broker " + id + " at " + broker.address();
        if (fault == Fault.BROKER_FREEZE) {
            broker.signal("STOP");
        } else {
            broker.stop(fault == Fault.BROKER_CRASH);
        }
        if (brokers.count() > 1) {
            service.await("a line about " + name, () -> isSaidToBeGone(name, service.log()));
            speak(0.3);
        } else if (fault == Fault.BROKER_FREEZE) {
            service.await(
                    "a line about the outage",
                    () -> service.log().lastIndexOf("does not answer; waiting")
                            > service.log().lastIndexOf("answers again"));
        }
        if (fault == Fault.BROKER_FREEZE) {
            broker.signal("CONT");
        } else {
            broker.startAgain();
        }
        service.await("the return of " + name, () -> !isSaidToBeGone(name, service.log()));
    }

    private static boolean isSaidToBeGone(String broker, String log) {
        return log.lastIndexOf(broker + " has left") > log.lastIndexOf(broker + " is back");
    }

    private void leaveTransactionOpen() throws IOException, InterruptedException {
        Caller victim = callers.get(random.nextInt(CALLERS));
        try (Producer<byte[], byte[]> other = client.takeTransactionalId("another-producer")) {
            other.beginTransaction();
            var unused = other.send(client.record(victim.partition(), victim.key(), new byte[3200]));
            other.flush();
            speak(0.3);
            other.abortTransaction();
        }
    }

    private void deleteCommittedAudio() throws IOException {
        for (int partition = 0; partition < partitions; partition++) {
            Optional<OffsetAndMetadata> committed = client.committed(audio(partition));
            if (committed.isPresent()) {
                client.deleteBefore(audio(partition), committed.get().offset());
            }
        }
    }

    /** Sends a share of a fault's audio, with the callers interleaved, and waits a random part of its decoding. */
    private void speak(double share) throws IOException, InterruptedException {
        for (int step = 0; step < STEPS_A_FAULT; step++) {
            spokenSeconds += share * SECONDS_A_FAULT / STEPS_A_FAULT;
            for (Caller caller : callers.subList(0, CALLERS)) {
                caller.speakUntil(spokenSeconds);
            }
        }
        client.flush();
        Thread.sleep(random.nextLong(setup.longestDelay().toMillis()));
    }

    private Caller addCaller(int partition) {
        Caller caller = new Caller("caller-" + callers.size(), partition, random, client, scratch);
        callers.add(caller);
        return caller;
    }

    private void awaitAllPartitions(ServeProcess instance) {
        instance.awaitMetric(WORKING_PARTITIONS, count -> count == partitions);
    }

    private static TopicPartition audio(int partition) {
        return new TopicPartition(TOPICS.audio(), partition);
    }

    private List<String> sourcesOfRefusals() throws IOException {
        List<String> types = client.deadLetters("type");
        List<String> sources = client.deadLetters("source");
        return IntStream.range(0, types.size())
                .filter(index -> !types.get(index).equals("warning"))
                .mapToObj(sources::get)
                .toList();
    }
}
