package org.sonorant.internal.formats;

import java.util.List;
import org.sonorant.FinalResult;
import org.sonorant.internal.subtitles.SubtitleWriter;
import org.sonorant.internal.written.Token;

/** Finals as SubRip or WebVTT. */
public final class Subtitles implements Document {
    private final SubtitleWriter writer;

    private Subtitles(SubtitleWriter writer) {
        this.writer = writer;
    }

    public static Subtitles subRip() {
        return new Subtitles(SubtitleWriter.subRip());
    }

    public static Subtitles webVtt() {
        return new Subtitles(SubtitleWriter.webVtt());
    }

    @Override
    public String head() {
        return writer.head();
    }

    @Override
    public String add(FinalResult result) {
        List<Token> tokens = result.words().stream()
                .map(word -> new Token(word.text(), word.startSeconds(), word.endSeconds()))
                .toList();
        return writer.add(tokens, result.audioSeconds());
    }
}
