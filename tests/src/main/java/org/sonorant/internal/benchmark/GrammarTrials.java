package org.sonorant.internal.benchmark;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.sonorant.Recognizer;
import org.sonorant.audio.AudioFiles;
import org.sonorant.internal.benchmark.CutWords.Cut;
import org.sonorant.internal.lexicon.LexiconText;
import org.sonorant.internal.manifest.Clip;
import org.sonorant.internal.scoring.ScoringText;

/** How the English model does under grammars. It has not heard the speakers of AN4's test set. */
public record GrammarTrials(Recognizer english, Path scratch) {
    private static final List<String> DIGITS =
            List.of("zero oh one two three four five six seven eight nine".split(" "));
    private static final List<List<String>> CONFUSABLE = List.of(
            List.of("start", "stop"),
            List.of("five", "nine"),
            List.of("no", "go"),
            List.of("two", "three"),
            List.of("six", "seven"),
            List.of("one", "four"));
    private static final int TELEPHONE_RATE = 8000;
    private static final int SILENT_BYTES = Speech.BYTES_A_SECOND / 4;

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
        return digitsRight(set, SILENT_BYTES);
    }

    /** Does the same with no silence around them. */
    public Share tightDigitsRight(SpeechSet set) throws IOException {
        return digitsRight(set, 0);
    }

    /** Returns how often a grammar of one word accepts that word, or else the word that sounds most like it. */
    public Share acceptedAlone(SpeechSet set, boolean rightWord) throws IOException {
        List<Cut> cuts =
                CutWords.of(set, CONFUSABLE.stream().flatMap(List::stream).toList(), scratch);
        long accepted = 0;
        long tried = 0;
        for (List<String> pair : CONFUSABLE) {
            for (String allowed : pair) {
                Recognizer recognizer = english.withGrammarText(allowed);
                for (Cut cut : cuts) {
                    if (pair.contains(cut.word()) && cut.word().equals(allowed) == rightWord) {
                        tried++;
                        accepted += cut.heardBy(recognizer, SILENT_BYTES, Degradation.WIDE_RATE)
                                        .isEmpty()
                                ? 0
                                : 1;
                    }
                }
            }
        }
        return new Share(accepted, tried);
    }

    /** Returns how many of the digits that are said twice in a row, such as "eight eight", are heard twice in dictation. */
    public Share repeatsKept(SpeechSet set) {
        long kept = 0;
        long repeats = 0;
        for (Clip clip : set.clips()) {
            List<String> said = ScoringText.words(clip.text());
            for (int i = 1; i < said.size(); i++) {
                if (said.get(i).equals(said.get(i - 1)) && DIGITS.contains(said.get(i))) {
                    String heard = Hearing.text(Hearing.finals(english, () -> AudioFiles.open(clip.audio())));
                    repeats++;
                    kept += Collections.indexOfSubList(ScoringText.words(heard), said.subList(i - 1, i + 1)) < 0
                            ? 0
                            : 1;
                }
            }
        }
        return new Share(kept, repeats);
    }

    /** Returns how many clips of ordinary speech yield a result under a grammar of any string of digits. */
    public Share takenForDigits(SpeechSet set) throws IOException {
        return new Share(
                Hearing.finals(digitStrings(), set).stream()
                        .filter(finals -> !finals.isEmpty())
                        .count(),
                set.clips().size());
    }

    private Share digitsRight(SpeechSet set, int silentBytes) throws IOException {
        Recognizer recognizer = english.withGrammarText(String.join("\n", DIGITS));
        List<Cut> digits = CutWords.of(set, DIGITS, scratch);
        long right = digits.parallelStream()
                .filter(digit -> digit.word().equals(digit.heardBy(recognizer, silentBytes, TELEPHONE_RATE)))
                .count();
        return new Share(right, digits.size());
    }

    private Recognizer digitStrings() throws IOException {
        return english.withGrammarText("public <digits> = (" + String.join(" | ", DIGITS) + ")+;");
    }

    private Path an4Grammar() throws IOException {
        try (InputStream in = Objects.requireNonNull(GrammarTrials.class.getResourceAsStream("an4.gram"))) {
            return Files.write(scratch.resolve("an4.gram"), in.readAllBytes());
        }
    }
}
