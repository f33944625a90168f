package org.sonorant.internal.faults;

import static org.sonorant.internal.rig.SonorantProcess.FRUGAL;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.sonorant.internal.events.Event;
import org.sonorant.internal.kafka.client.Topics;
import org.sonorant.internal.rig.BrokerProcess;
import org.sonorant.internal.rig.Call;
import org.sonorant.internal.rig.PlainClient;
import org.sonorant.internal.rig.ServeProcess;
import org.sonorant.internal.rig.SonorantProcess;

/** Eight callers speak while faults strike the service, each at a random moment while it decodes and commits. */
public final class FaultRun implements AutoCloseable {
    private static final int CALLERS = 8;
    private static final int PARTITIONS = 3;
    private static final double SECONDS_A_FAULT = 1.2;
    private static final int STEPS_A_FAULT = 12;
    private static final int LONGEST_DELAY_MILLIS = 1200;
    private static final String WORKING_PARTITIONS = "sonorant_partitions";

    /**
     * What a reader of committed records saw, beside what it should have seen.
     *
     * @param deadLetters the source of each
     */
    public record Outcome(
            Map<String, List<String>> finals,
            Map<String, List<String>> expectedFinals,
            List<String> deadLetters,
            int badRecords,
            List<String> statesLeft) {}

    private final Path scratch;
    private final Random random;
    private final BrokerProcess broker;
    private final PlainClient client;
    private final List<Caller> callers = new ArrayList<>();
    private final List<ServeProcess> instances = new ArrayList<>();
    private double spokenSeconds;

    public FaultRun(Path scratch, long seed) throws IOException {
        this.scratch = scratch;
        random = new Random(seed);
        broker = new BrokerProcess(scratch);
        client = new PlainClient(broker.address(), Topics.DEFAULT, PARTITIONS);
    }

    /** Injects the faults in order, and tells {@code progress} of each before it strikes. */
    public Outcome run(List<Fault> faults, Consumer<Fault> progress) throws IOException, InterruptedException {
        for (int number = 0; number < CALLERS; number++) {
            callers.add(new Caller("caller-" + number, SECONDS_A_FAULT * (faults.size() + 1), random, client));
        }
        startInstance();
        for (Fault fault : faults) {
            progress.accept(fault);
            inject(fault);
        }
        callers.forEach(caller -> caller.speakUntil(Double.POSITIVE_INFINITY));
        client.awaitDrained();
        stopInstance(0);
        return new Outcome(
                client.finals(),
                transcribeCalls(),
                client.deadLetters("source"),
                callers.stream().mapToInt(Caller::badRecords).sum(),
                client.savedStreams());
    }

    @Override
    public void close() {
        instances.forEach(ServeProcess::close);
        client.close();
        broker.close();
    }

    private void inject(Fault fault) throws IOException, InterruptedException {
        switch (fault) {
            case KILL -> {
                speak(1);
                instances.remove(0).close();
                launchInstance();
            }
            case JOIN_AND_LEAVE -> {
                launchInstance();
                speak(0.5);
                instances.get(1).awaitMetric(WORKING_PARTITIONS, count -> count > 0);
                speak(0.5);
                stopInstance(random.nextInt(2));
            }
            case FREEZE -> freeze();
            case BROKER_RESTART, BROKER_CRASH -> {
                speak(1);
                broker.restart(fault == Fault.BROKER_CRASH);
            }
        }
        instances.get(0).awaitMetric(WORKING_PARTITIONS, count -> count == PARTITIONS);
    }

    /** The frozen instance wakes with audio in its lanes and results in hand, which the other has made too. */
    private void freeze() throws IOException, InterruptedException {
        SonorantProcess frozen = instances.get(0).process();
        speak(0.7);
        frozen.signal("STOP");
        launchInstance().awaitMetric(WORKING_PARTITIONS, count -> count == PARTITIONS);
        speak(0.3);
        int logged = frozen.log().length();
        frozen.signal("CONT");
        frozen.await("its return to the group", () -> frozen.log().indexOf("took partitions", logged) >= 0);
        stopInstance(random.nextInt(2));
    }

    /** Sends a share of a fault's audio, with the callers interleaved, and waits a random part of its decoding. */
    private void speak(double share) throws IOException, InterruptedException {
        for (int step = 0; step < STEPS_A_FAULT; step++) {
            spokenSeconds += share * SECONDS_A_FAULT / STEPS_A_FAULT;
            callers.forEach(caller -> caller.speakUntil(spokenSeconds));
        }
        client.flush();
        Thread.sleep(random.nextInt(LONGEST_DELAY_MILLIS));
    }

    private void startInstance() throws IOException {
        launchInstance().awaitMetric(WORKING_PARTITIONS, count -> count == PARTITIONS);
    }

    /** With fewer places than callers, faults also strike while streams wait. */
    private ServeProcess launchInstance() throws IOException {
        Path config = Files.writeString(
                scratch.resolve("client.properties"), "session.timeout.ms=3000\nheartbeat.interval.ms=500\n");
        List<String> options = List.of("--config", config.toString(), "--max-streams", "7", "--idle-timeout", "3600");
        ServeProcess instance = new ServeProcess(scratch, FRUGAL, broker.address(), options);
        instances.add(instance);
        return instance;
    }

    private void stopInstance(int index) throws IOException, InterruptedException {
        try (ServeProcess instance = instances.remove(index)) {
            instance.process().terminate();
        }
    }

    /** Returns what {@code sonorant transcribe} makes of each caller's calls, with the key for the file's name. */
    private Map<String, List<String>> transcribeCalls() throws IOException, InterruptedException {
        Map<String, String> keyOfFile = new LinkedHashMap<>();
        for (Caller caller : callers) {
            for (Call call : caller.calls()) {
                Path file = Files.write(Files.createTempFile(scratch, "call", ".wav"), call.wav());
                keyOfFile.put(file.toString(), caller.key());
            }
        }
        List<String> arguments = new ArrayList<>(List.of("transcribe", "--format", "jsonl"));
        arguments.addAll(keyOfFile.keySet());
        Map<String, List<String>> finals = new TreeMap<>();
        try (SonorantProcess transcribe = new SonorantProcess(scratch, FRUGAL, arguments)) {
            for (String line : transcribe.awaitSuccess()) {
                String file = Event.parse(line).stream();
                String key = keyOfFile.getOrDefault(file, file);
                finals.computeIfAbsent(key, first -> new ArrayList<>()).add(line.replace(file, key));
            }
        }
        return finals;
    }
}
