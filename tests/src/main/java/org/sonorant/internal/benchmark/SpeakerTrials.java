package org.sonorant.internal.benchmark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.sonorant.Recognizer;
import org.sonorant.audio.AudioFiles;
import org.sonorant.audio.RawFormat;
import org.sonorant.internal.diarisation.Diariser;
import org.sonorant.internal.manifest.Clip;
import org.sonorant.internal.manifest.Manifest;
import org.sonorant.internal.rig.Scratch;

/** Measures {@code segment} on made-up conversations: the clips of one to four speakers of a manifest, in turn. */
public final class SpeakerTrials {
    private static final int MOST_SPEAKERS = 4;
    private static final int TURNS_EACH = 3;
    private static final double BYTES_A_SECOND = 32_000;

    private SpeakerTrials() {}

    /** Takes a manifest. It uses the second half of its speakers, as the first was used for tuning. */
    public static void main(String[] arguments) throws IOException {
        List<List<Clip>> all = List.copyOf(Manifest.read(Path.of(arguments[0])).stream()
                .collect(Collectors.groupingBy(Clip::speaker, LinkedHashMap::new, Collectors.toList()))
                .values());
        List<List<Clip>> speakers = all.subList(all.size() / 2, all.size());
        Recognizer english = Recognizer.english();
        System.out.println(
                "| speakers | seconds of speech | right, count given | count guessed | right, count guessed |");
        System.out.println("| --- | --- | --- | --- | --- |");
        for (int count = 1; count <= MOST_SPEAKERS; count++) {
            for (int first = 0; first < speakers.size(); first += Math.max(2, count)) {
                List<Clip> clips = new ArrayList<>();
                for (int turn = 0; turn < TURNS_EACH * count; turn++) {
                    List<Clip> own = speakers.get((first + turn % count) % speakers.size());
                    clips.add(own.get((TURNS_EACH * count + turn / count) % own.size()));
                }
                System.out.println(trial(english, clips, count));
            }
        }
    }

    private static String trial(Recognizer recognizer, List<Clip> clips, int count) throws IOException {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        double[] bounds = new double[clips.size() + 1];
        try (Scratch scratch = new Scratch()) {
            for (int turn = 0; turn < clips.size(); turn++) {
                joined.write(Files.readAllBytes(Pcm.convert(clips.get(turn).audio(), scratch.path())));
                bounds[turn + 1] = joined.size() / BYTES_A_SECOND;
            }
        }
        Diariser diariser = new Diariser(recognizer);
        diariser.add(
                AudioFiles.openRaw(new ByteArrayInputStream(joined.toByteArray()), "", RawFormat.parse("s16le:16000")),
                "");
        List<Diariser.Turn> guessed = diariser.turns(OptionalInt.empty());
        double speech = guessed.stream()
                .filter(turn -> turn.speaker() > 0)
                .mapToDouble(turn -> turn.endSeconds() - turn.startSeconds())
                .sum();
        return String.format(
                Locale.ROOT,
                "| %d | %.0f | %.1f%% | %d | %.1f%% |",
                count,
                speech,
                100 * secondsRight(diariser.turns(OptionalInt.of(count)), bounds, count) / speech,
                speakersIn(guessed),
                100 * secondsRight(guessed, bounds, count) / speech);
    }

    private static int speakersIn(List<Diariser.Turn> turns) {
        return turns.stream().mapToInt(Diariser.Turn::speaker).max().orElse(0);
    }

    private static double secondsRight(List<Diariser.Turn> turns, double[] bounds, int count) {
        double[][] shared = new double[count][speakersIn(turns) + 1];
        for (Diariser.Turn turn : turns) {
            for (int clip = 0; clip + 1 < bounds.length; clip++) {
                shared[clip % count][turn.speaker()] += Math.max(
                        0, Math.min(turn.endSeconds(), bounds[clip + 1]) - Math.max(turn.startSeconds(), bounds[clip]));
            }
        }
        return bestMatch(shared, 0, 0);
    }

    /** Pairs true and found speakers one to one, in every way. */
    private static double bestMatch(double[][] shared, int speaker, long taken) {
        if (speaker == shared.length) {
            return 0;
        }
        double best = bestMatch(shared, speaker + 1, taken);
        for (int found = 1; found < shared[speaker].length; found++) {
            if ((taken >> found & 1) == 0) {
                best = Math.max(best, shared[speaker][found] + bestMatch(shared, speaker + 1, taken | 1L << found));
            }
        }
        return best;
    }
}
