package org.sonorant.internal.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.sonorant.FinalResult;
import org.sonorant.Word;
import org.sonorant.internal.subtitles.SubtitleWriter;
import org.sonorant.internal.subtitles.SubtitleWriter.TimedCue;
import org.sonorant.internal.task.WrittenWords;

/** Finals as SubRip or WebVTT. */
public final class Subtitles implements Document {
    private final SubtitleWriter writer;
    private final boolean written;

    private Subtitles(SubtitleWriter writer, boolean written) {
        this.written = written;
        this.writer = writer;
    }

    public static Subtitles subRip(boolean written) {
        return new Subtitles(SubtitleWriter.subRip(), written);
    }

    public static Subtitles webVtt(boolean written) {
        return new Subtitles(SubtitleWriter.webVtt(), written);
    }

    @Override
    public String head() {
        return writer.head();
    }

    @Override
    public String add(FinalResult result) {
        return cues(result).stream().map(this::write).collect(Collectors.joining());
    }

    /** Returns the file's next cue, which may be another stream's. */
    public String write(TimedCue cue) {
        return writer.write(cue);
    }

    /** Returns the cues of a result, none of which has two speakers. */
    public List<TimedCue> cues(FinalResult result) {
        List<Word> words = written ? result.writtenWords() : result.words();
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

    static String label(int speaker) {
        return "Speaker " + speaker;
    }
}
