package org.sonorant.internal.cli.kafka;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.sonorant.audio.AudioOptions;
import org.sonorant.audio.AudioSource;
import org.sonorant.audio.Microphone;
import org.sonorant.audio.RawFormat;
import org.sonorant.internal.batch.OrderedJobs;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.ErrorLine;
import org.sonorant.internal.cli.console.MeteredSource;
import org.sonorant.internal.cli.console.Subcommand;
import org.sonorant.internal.cli.console.UsageException;
import org.sonorant.internal.cli.options.InputOptions;
import org.sonorant.internal.kafka.client.Cluster;
import org.sonorant.internal.kafka.client.Topics;
import org.sonorant.internal.kafka.record.AudioRecord;
import org.sonorant.internal.kafka.tools.AudioSender;
import org.sonorant.internal.options.BadOptionException;
import org.sonorant.internal.options.ChannelChoice;
import org.sonorant.internal.options.StreamOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "send",
        description = "Send files or the microphone to the audio topic, each as a stream.",
        footer = {
            "%nExamples:",
            "  sonorant kafka send talk.wav",
            "  sonorant kafka send --full-speed calls/*.flac",
            "  sonorant kafka send --microphone --key kitchen"
        })
final class KafkaSendCommand implements Subcommand {
    private static final int LONGEST_CHUNK_MILLIS = 2000;

    @Parameters(paramLabel = "FILE", description = "Audio, as for transcribe; - is standard input.")
    List<String> files = new ArrayList<>();

    @Mixin
    KafkaOptions kafka = new KafkaOptions();

    @Option(
            names = "--audio-topic",
            paramLabel = "NAME",
            description = "The topic to write. Default: ${DEFAULT-VALUE}.")
    String topic = Topics.DEFAULT.audio();

    @Option(names = "--key", paramLabel = "ID", description = "The stream's id. Default: the path, or 'microphone'.")
    @Nullable
    String key;

    @Option(names = "--full-speed", description = "Send as fast as possible, instead of at speaking pace.")
    boolean fullSpeed;

    @Option(names = "--chunk", paramLabel = "MS", description = "The audio in a record. Default: ${DEFAULT-VALUE}.")
    int chunkMillis = 40;

    @Option(names = "--threads", paramLabel = "N", description = "How many files are sent at once. Default: 1.")
    int threads = 1;

    @Option(names = "--raw", paramLabel = "FORMAT", description = "The files have no header, as in s16le:16000:1.")
    @Nullable
    String raw;

    @Option(
            names = "--channel",
            paramLabel = "WHICH",
            description = "left, right, a number from 1, or each to have each decoded alone. Default: all mixed.")
    String channel = "";

    @Option(
            names = "--header",
            paramLabel = "NAME=VALUE",
            description = "A header for each stream's first record, such as words, spot or grammar; may be repeated.")
    Map<String, String> headers = new LinkedHashMap<>();

    @Option(names = "--microphone", description = "Send the microphone, until Ctrl-C.")
    boolean microphone;

    @Option(names = "--device", paramLabel = "NAME", description = "Which microphone, as in 'sonorant devices'.")
    @Nullable
    String device;

    @Option(names = "--duration", paramLabel = "SECONDS", description = "End each stream after this much audio.")
    double seconds = Double.POSITIVE_INFINITY;

    private ChannelChoice choice = ChannelChoice.MIXED;
    private int status = DONE;

    @Override
    public int run(Console console) throws IOException, InterruptedException {
        checkUsage();
        choice = checkedChannel();
        Optional<RawFormat> format =
                UsageException.checking(() -> Optional.ofNullable(raw).map(RawFormat::parse));
        try (Cluster cluster = Cluster.connect(kafka.clientSettings());
                AudioSender sender = new AudioSender(cluster, topic, Duration.ofMillis(chunkMillis))) {
            console.onInterrupt(sender::stop);
            if (files.isEmpty()) {
                send(sender, openMicrophone(), "microphone");
            } else {
                OrderedJobs.run(files, threads, (file, turn) -> sendFile(console, sender, file, format, turn));
            }
        }
        return status;
    }

    private AudioSource openMicrophone() throws IOException {
        if (choice.isEach()) {
            return Microphone.openStereo(device);
        }
        return device == null ? Microphone.open() : Microphone.open(device);
    }

    private void checkUsage() {
        UsageException.checking(() -> Topics.requireName(topic));
        if (files.isEmpty() != (microphone || device != null)) {
            throw new UsageException("give either files or --microphone");
        } else if (key != null && files.size() > 1) {
            throw new UsageException("--key names one stream, so give one file");
        } else if (Set.copyOf(files).size() < files.size()) {
            throw new UsageException("a file's path is its stream's id, so give each only once");
        } else if (chunkMillis < 1 || chunkMillis > LONGEST_CHUNK_MILLIS) {
            throw new UsageException("--chunk must be from 1 to " + LONGEST_CHUNK_MILLIS);
        } else if (threads < 1 || !(seconds > 0)) {
            throw new UsageException("--threads and --duration must be above 0");
        }
    }

    private ChannelChoice checkedChannel() {
        if (!Collections.disjoint(
                headers.keySet(),
                Set.of(AudioRecord.FORMAT_HEADER, AudioRecord.OFFSET_HEADER, StreamOptions.CHANNEL))) {
            throw new UsageException(
                    "send writes the headers format, offset and channel itself; use --raw or --channel");
        }
        try {
            StreamOptions.parse(headers);
            ChannelChoice chosen = ChannelChoice.parse(channel);
            if (files.isEmpty() && chosen.number() > 0) {
                throw new UsageException("a microphone's --channel can only be each");
            }
            return chosen;
        } catch (BadOptionException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
    }

    private void sendFile(Console console, AudioSender sender, String file, Optional<RawFormat> format, Executor turn) {
        try {
            if (!sender.isStopped()) {
                AudioOptions options = choice.number() > 0
                        ? AudioOptions.defaults().withChannel(choice.number())
                        : AudioOptions.defaults();
                send(sender, new InputOptions.Input(file, file, Optional.empty(), format, options).open(console), file);
            }
        } catch (IOException | InvalidPathException e) {
            turn.execute(() -> {
                console.message(ErrorLine.of(e));
                status = FAILED;
            });
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void send(AudioSender sender, AudioSource source, String name) throws IOException, InterruptedException {
        Map<String, String> opening = new LinkedHashMap<>(headers);
        List<AudioSource> channels = List.of(source);
        try {
            if (choice.isEach()) {
                choice.check(source.channels());
                opening.put(StreamOptions.CHANNEL, choice.toString());
                channels = source.eachChannel();
            }
            List<AudioSource> limited = channels.stream()
                    .<AudioSource>map(one -> new MeteredSource(one, seconds))
                    .toList();
            sender.send(limited, Objects.requireNonNullElse(key, name), opening, !fullSpeed && !source.isLive());
        } finally {
            for (AudioSource one : channels) {
                one.close();
            }
        }
    }
}
