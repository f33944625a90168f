package org.sonorant.internal.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.sonorant.internal.faults.Caller.Made;
import org.sonorant.internal.rig.SonorantProcess;

/**
 * Lists the events of calls so that those of the topic and those of {@code transcribe} can be compared: each after its trace
 * header, and within a call by channel and type, with the end event last.
 */
final class EventLines {
    // All calls of a long run would take one process so long that it would be taken for hung.
    private static final int FILES_A_PROCESS = 50;
    private static final Pattern CHANNEL = Pattern.compile("\"channel\":(\\d+)");
    private static final Pattern STREAM = Pattern.compile("\"stream\":\"([^\"#]*)(?:#(\\d+))?\"");
    private static final Comparator<String> WITHIN_CALL = Comparator.comparing((String line) -> CHANNEL.matcher(line)
                    .results()
                    .map(found -> found.group(1))
                    .findAny()
                    .orElse(""))
            .thenComparing(line -> isOfType(line, "revision"));

    private EventLines() {}

    static boolean isOfType(String line, String type) {
        return line.contains("{\"type\":\"" + type + "\"");
    }

    /** Returns the committed events of each key. */
    static Map<String, List<String>> ofTopic(List<ConsumerRecord<byte[], byte[]>> records) {
        Map<String, List<String>> lines = new TreeMap<>();
        for (ConsumerRecord<byte[], byte[]> record : records) {
            Header trace = record.headers().lastHeader(Caller.TRACE_HEADER);
            String id = trace == null ? "untraced" : new String(trace.value(), UTF_8);
            lines.computeIfAbsent(new String(record.key(), UTF_8), key -> new ArrayList<>())
                    .add(id + " " + new String(record.value(), UTF_8));
        }
        for (List<String> ofKey : lines.values()) {
            for (int first = 0, next = 0; next < ofKey.size(); next++) {
                if (isOfType(ofKey.get(next), "end")) {
                    ofKey.subList(first, next).sort(WITHIN_CALL);
                    first = next + 1;
                }
            }
        }
        return lines;
    }

    /** Returns what {@code sonorant transcribe} makes of the calls, with what the service is to add. */
    static Map<String, List<String>> expectedOf(
            List<Made> calls, Path scratch, List<String> jvmFlags, List<String> options)
            throws IOException, InterruptedException {
        List<String> printed = new ArrayList<>();
        for (boolean each : new boolean[] {false, true}) {
            List<String> files = calls.stream()
                    .filter(call -> call.eachChannel() == each)
                    .map(call -> call.wav().toString())
                    .toList();
            for (int first = 0; first < files.size(); first += FILES_A_PROCESS) {
                List<String> arguments = new ArrayList<>(List.of("transcribe", "--format=jsonl"));
                arguments.addAll(each ? List.of("--channel=each") : List.of());
                arguments.addAll(options);
                arguments.addAll(files.subList(first, Math.min(files.size(), first + FILES_A_PROCESS)));
                try (SonorantProcess transcribe = new SonorantProcess(scratch, jvmFlags, arguments)) {
                    printed.addAll(transcribe.awaitSuccess());
                }
            }
        }
        Map<String, List<String>> ofFiles = printed.stream()
                .collect(Collectors.groupingBy(line -> streamOf(line).group(1)));
        Map<String, List<String>> lines = new TreeMap<>();
        for (Made call : calls) {
            lines.computeIfAbsent(call.key(), key -> new ArrayList<>())
                    .addAll(expectedOf(call, ofFiles.getOrDefault(call.wav().toString(), List.of())));
        }
        return lines;
    }

    private static List<String> expectedOf(Made call, List<String> printed) {
        String stream = "\"stream\":\"" + call.key() + "\"";
        String started = String.format(
                Locale.ROOT,
                ",\"started_at\":\"%tFT%<tT.%<tLZ\"}",
                Instant.ofEpochMilli(call.startedMillis()).atZone(ZoneOffset.UTC));
        List<String> lines = new ArrayList<>();
        for (String line : printed) {
            MatchResult name = streamOf(line);
            String channel = name.group(2) == null ? "" : ",\"channel\":" + name.group(2);
            lines.add(call.id() + " " + line.substring(0, line.length() - 1).replace(name.group(), stream) + channel
                    + started);
        }
        lines.sort(WITHIN_CALL);
        long finals = lines.stream().filter(line -> isOfType(line, "final")).count();
        lines.add(call.id() + " {\"type\":\"end\"," + stream + ",\"reason\":\"ended\",\"duration\":"
                + Math.round(call.seconds() * 1000) / 1000.0 + ",\"utterances\":" + finals + started);
        return lines;
    }

    private static MatchResult streamOf(String line) {
        return STREAM.matcher(line).results().findFirst().orElseThrow();
    }
}
