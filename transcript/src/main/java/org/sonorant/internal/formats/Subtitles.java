package org.sonorant.internal.formats;

import java.util.List;
import java.util.stream.Collectors;
import org.sonorant.FinalResult;
import org.sonorant.internal.subtitles.SubtitleWriter;
import org.sonorant.internal.subtitles.SubtitleWriter.TimedCue;
import org.sonorant.internal.written.Token;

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

    public List<TimedCue> cues(FinalResult result) {
        List<Token> tokens = (written ? result.writtenWords() : result.words())
                .stream()
                        .map(word -> new Token(word.text(), word.startSeconds(), word.endSeconds()))
                        .toList();
        return writer.cues(tokens, result.audioSeconds());
    }
}
