package org.sonorant.internal.benchmark;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.sonorant.Recognizer;
import org.sonorant.Word;
import org.sonorant.audio.AudioFiles;
import org.sonorant.audio.RawFormat;
import org.sonorant.internal.alignment.WordAligner;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.latency.replay.Script;
import org.sonorant.internal.lexicon.LexiconText;
import org.sonorant.internal.manifest.Clip;
import org.sonorant.internal.scoring.ScoringText;

/** How the English model does under grammars. It has not heard AN4's speakers. */
public record GrammarTrials(Recognizer english, Path scratch) {
    private static final List<String> DIGITS =
            List.of("zero oh one two three four five six seven eight nine".split(" "));
    private static final int RATE = 16_000;
    private static final int TELEPHONE_RATE = 8000;
    private static final int SILENT_BYTES = Speech.BYTES_A_SECOND / 4;

    /** So many out of so many. */
    public record Share(long part, long whole) {
        public double percent() {
            return 100.0 * part / whole;
        }

        @Override
        public String toString() {
            return String.format(Locale.ROOT, "%.1f%% (%d of %d)", percent(), part, whole);
        }
    }

    private record Digit(String word, byte[] samples) {}

    public double an4ErrorPercent(SpeechSet test) throws IOException {
        return Hearing.errorPercent(test, Hearing.finals(english.withGrammar(an4Grammar()), test));
    }

    /** Gives PocketSphinx the pronunciations of AN4's own lexicon. */
    double pocketSphinxErrorPercent(SpeechSet test, Path lexicon) throws IOException, InterruptedException {
        Path dictionary = Files.writeString(scratch.resolve("an4.dict"), LexiconText.format(LexiconText.read(lexicon)));
        List<String> language = List.of("-jsgf", an4Grammar().toString(), "-dict", dictionary.toString());
        List<String> transcripts = new ArrayList<>();
        for (Clip clip : test.clips()) {
            transcripts.add(String.join(
                    " ",
                    PocketSphinx.DEBIAN
                            .run(Pcm.convert(clip.audio(), scratch), language, scratch)
                            .output()));
        }
        return 100 * test.errors(transcripts).rate();
    }

    /** Cuts each digit out of some clips, puts it between two silences, and returns how many are right at 8 kHz. */
    public Share digitsRight(SpeechSet set) throws IOException {
        Recognizer recognizer = english.withGrammarText(String.join("\n", DIGITS));
        WordAligner aligner = WordAligner.of(ModelFiles.english());
        List<Digit> digits = new ArrayList<>();
        for (Clip clip : set.clips()) {
            if (!Collections.disjoint(DIGITS, ScoringText.words(clip.text()))) {
                digits.addAll(cutDigits(clip, aligner));
            }
        }
        RawFormat format = RawFormat.parse(Speech.FORMAT);
        long right = digits.parallelStream()
                .filter(digit -> digit.word().equals(Hearing.text(Hearing.finals(recognizer, () -> AudioFiles.openRaw(
                                new ByteArrayInputStream(digit.samples()), "", format)
                        .resampledTo(TELEPHONE_RATE)))))
                .count();
        return new Share(right, digits.size());
    }

    /** Returns how many clips of ordinary speech yield a result under a grammar of any string of digits. */
    public Share takenForDigits(SpeechSet set) throws IOException {
        Recognizer recognizer = english.withGrammarText("public <digits> = (" + String.join(" | ", DIGITS) + ")+;");
        return new Share(
                Hearing.finals(recognizer, set).stream()
                        .filter(finals -> !finals.isEmpty())
                        .count(),
                set.clips().size());
    }

    private List<Digit> cutDigits(Clip clip, WordAligner aligner) throws IOException {
        byte[] samples = Files.readAllBytes(Pcm.convert(clip.audio(), scratch));
        List<Digit> digits = new ArrayList<>();
        for (Word word : Script.of(clip, aligner, warning -> {}).aligned()) {
            if (DIGITS.contains(word.text())) {
                int from = Short.BYTES * (int) (word.startSeconds() * RATE);
                int length = Math.min(samples.length, Short.BYTES * (int) (word.endSeconds() * RATE)) - from;
                byte[] alone = new byte[length + 2 * SILENT_BYTES];
                System.arraycopy(samples, from, alone, SILENT_BYTES, length);
                digits.add(new Digit(word.text(), alone));
            }
        }
        return digits;
    }

    private Path an4Grammar() throws IOException {
        try (InputStream in = Objects.requireNonNull(GrammarTrials.class.getResourceAsStream("an4.gram"))) {
            return Files.write(scratch.resolve("an4.gram"), in.readAllBytes());
        }
    }
}
