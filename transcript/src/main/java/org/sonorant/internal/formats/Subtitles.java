package org.sonorant.internal.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.Word;
import org.sonorant.internal.subtitles.CueShape;
import org.sonorant.internal.subtitles.SubtitleWriter;
import org.sonorant.internal.subtitles.SubtitleWriter.TimedCue;
import org.sonorant.internal.tagger.TaggerVocabulary;
import org.sonorant.internal.task.WrittenWords;
import org.sonorant.internal.written.Token;
import org.sonorant.transcript.TextStyle;
import org.sonorant.transcript.TranscriptFormat;
import org.sonorant.transcript.TranscriptSettings;

/** Finals as SubRip or WebVTT. Live cues come from the stable words of partials, and the final brings only the rest. */
public final class Subtitles implements Document {
    private final SubtitleWriter writer;
    private final boolean written;
    private final boolean isLive;
    private final List<Word> stable = new ArrayList<>();
    private double shownSeconds;
    private boolean hasEndedSentence;

    public Subtitles(TranscriptSettings settings) {
        CueShape shape = new CueShape(settings.lineLength(), settings.lines());
        writer = new SubtitleWriter(settings.format() == TranscriptFormat.VTT, shape, settings.liveCues());
        written = settings.style() == TextStyle.WRITTEN;
        isLive = settings.liveCues();
    }

    @Override
    public String head() {
        return writer.head();
    }

    @Override
    public String add(FinalResult result) {
        return cues(result).stream().map(this::write).collect(Collectors.joining());
    }

    @Override
    public void add(Word word) {
        if (isLive && !written) {
            stable.add(word);
        }
    }

    @Override
    public String add(PartialResult result) {
        StringBuilder text = new StringBuilder();
        for (int count = 1; isLive && count > 0; ) {
            List<Token> tokens = WrittenWords.tokens(unshown(written ? result.writtenWords() : stable));
            count = writer.due(tokens);
            if (count > 0) {
                shownSeconds = tokens.get(count - 1).endSeconds();
                hasEndedSentence = Token.endsSentence(tokens.get(count - 1).text());
                double latest = Math.max(shownSeconds, tokens.get(count).startSeconds());
                writer.cues(tokens.subList(0, count), latest, "").forEach(cue -> text.append(write(cue)));
            }
        }
        return text.toString();
    }

    /** Returns the file's next cue, which may be another stream's. */
    public String write(TimedCue cue) {
        return writer.write(cue);
    }

    /** Returns the cues of a result, none of which has two speakers. */
    public List<TimedCue> cues(FinalResult result) {
        List<Word> words = unshown(written ? result.writtenWords() : result.words());
        stable.clear();
        shownSeconds = 0;
        hasEndedSentence = false;
        List<TimedCue> cues = new ArrayList<>();
        for (int start = 0, end = 1; end <= words.size(); end++) {
            int speaker = words.get(start).speaker();
            if (end == words.size() || words.get(end).speaker() != speaker) {
                cues.addAll(writer.cues(
                        WrittenWords.tokens(words.subList(start, end)),
                        end == words.size()
                                ? result.audioSeconds()
                                : words.get(end).startSeconds(),
                        speaker == 0 ? "" : label(speaker)));
                start = end;
            }
        }
        return cues;
    }

    /** A cue is never changed, so what follows one obeys its full stop. A pending word has no length in time. */
    private List<Word> unshown(List<Word> words) {
        List<Word> rest = new ArrayList<>(words);
        rest.removeIf(word -> word.endSeconds() <= shownSeconds && word.startSeconds() < shownSeconds);
        if (hasEndedSentence && written && !rest.isEmpty()) {
            rest.set(
                    0,
                    rest.get(0)
                            .withText(TaggerVocabulary.withFirstCapital(
                                    rest.get(0).text())));
        }
        return rest;
    }

    static String label(int speaker) {
        return "Speaker " + speaker;
    }
}
