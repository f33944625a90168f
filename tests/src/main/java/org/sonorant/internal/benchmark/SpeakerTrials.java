package org.sonorant.internal.benchmark;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.sonorant.Recognizer;
import org.sonorant.internal.benchmark.JoinedVoices.Talker;
import org.sonorant.internal.manifest.Clip;
import org.sonorant.internal.manifest.Manifest;
import org.sonorant.internal.rig.Scratch;

/** Measures the speaker tracker, for the table in {@code docs/building/speakers.md}. */
public final class SpeakerTrials {
    private static final List<String> SETS = List.of("dev-read", "dev-field", "dev-talk");
    private static final int CONVERSATIONS_A_SET = 15;
    private static final double LEAST_TALKER_SECONDS = 12;
    private static final double MONOLOGUE_SECONDS = 600;

    /** Every second speaker and meeting, by name, was used to tune the thresholds. */
    public enum Half {
        TUNED,
        HELD_OUT;

        <T> List<T> of(List<T> all) {
            List<T> half = new ArrayList<>();
            for (int i = this == TUNED ? 0 : 1; i < all.size(); i += 2) {
                half.add(all.get(i));
            }
            return half;
        }
    }

    private SpeakerTrials() {}

    /** Takes the folder that holds the dev sets and {@code meetings}. */
    public static void main(String[] arguments) throws IOException {
        Path speech = Path.of(arguments[0]);
        Recognizer english = Recognizer.english();
        System.out.println("| speakers | trial | words | right | count right | CPU added |");
        System.out.println("| --- | --- | --- | --- | --- | --- |");
        for (Half half : Half.values()) {
            measure(speech, half, english);
        }
    }

    static void measure(Path speech, Half half, Recognizer english) throws IOException {
        SpeakerScore meetings = SpeakerScore.NONE;
        for (Path meeting : half.of(meetings(speech))) {
            meetings = meetings.plus(SpeakerScore.of(JoinedVoices.recorded(meeting), english, 0));
        }
        print(half, "meetings", meetings, true);
        for (String set : SETS) {
            List<Talker> talkers = talkers(speech.resolve(set), half, Integer.MAX_VALUE, english);
            SpeakerScore wide = SpeakerScore.NONE;
            SpeakerScore narrow = SpeakerScore.NONE;
            Random random = new Random(1);
            for (int trial = 0; trial < CONVERSATIONS_A_SET; trial++) {
                JoinedVoices conversation = JoinedVoices.joined(talkers, 2 + trial % 3, random);
                wide = wide.plus(SpeakerScore.of(conversation, english, 0));
                try (Scratch scratch = new Scratch()) {
                    narrow = narrow.plus(SpeakerScore.of(conversation.asCall(scratch.path()), english, 0));
                }
            }
            print(half, set + ", conversations", wide, true);
            print(half, set + ", at 8 kHz", narrow, true);
            SpeakerScore alone = talkers.stream()
                    .map(talker -> SpeakerScore.of(talker.monologue(), english, MONOLOGUE_SECONDS))
                    .reduce(SpeakerScore.NONE, SpeakerScore::plus);
            print(half, set + ", one speaker for ten minutes", alone, false);
        }
    }

    /** Reads up to so many clips of each of a half of a set's speakers, and keeps those who say enough. */
    public static List<Talker> talkers(Path set, Half half, int mostClips, Recognizer recognizer) throws IOException {
        Map<String, List<Clip>> speakers = Manifest.read(set.resolve("manifest.tsv")).stream()
                .collect(Collectors.groupingBy(Clip::speaker, TreeMap::new, Collectors.toList()));
        List<Talker> talkers = new ArrayList<>();
        for (List<Clip> clips : half.of(List.copyOf(speakers.values()))) {
            Talker talker = Talker.of(clips.subList(0, Math.min(mostClips, clips.size())), recognizer);
            if (talker.seconds() >= LEAST_TALKER_SECONDS) {
                talkers.add(talker);
            }
        }
        return talkers;
    }

    static List<Path> meetings(Path speech) throws IOException {
        List<Path> meetings = new ArrayList<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(speech.resolve("meetings"), "*.flac")) {
            files.forEach(meetings::add);
        }
        return meetings.stream().sorted().toList();
    }

    private static void print(Half half, String trial, SpeakerScore score, boolean timed) {
        System.out.printf(
                Locale.ROOT,
                "| %s | %s | %d | %.1f%% | %d of %d | %s |%n",
                half == Half.TUNED ? "tuned on" : "held out",
                trial,
                score.words(),
                score.rightPercent(),
                score.rightlyCounted(),
                score.conversations(),
                timed ? String.format(Locale.ROOT, "%.1f%%", 100 * score.tracking() / score.recognising()) : "");
    }
}
