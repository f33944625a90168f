package org.sonorant.internal.formats;

import java.util.List;
import org.sonorant.Word;
import org.sonorant.internal.written.Token;

/** Text with a paragraph for each speaker's turn. A long turn has several, each of which starts with a sentence. */
final class Paragraphs {
    private static final double PARTING_PAUSE_SECONDS = 2;
    private static final int MOST_WORDS = 120;

    private Word last = new Word("", 0, 0, 0);
    private int words;
    private boolean isInLine;

    /** Returns the text of some words, and leaves its line open for the next. */
    String add(List<Word> more, boolean isWritten) {
        StringBuilder text = new StringBuilder();
        for (Word word : more) {
            boolean isLong = words >= MOST_WORDS || word.startSeconds() - last.endSeconds() >= PARTING_PAUSE_SECONDS;
            // Spoken words show only where an utterance ends.
            boolean mayPart = isWritten ? Token.endsSentence(last.text()) : text.isEmpty();
            if (word.speaker() != last.speaker() || (isLong && mayPart)) {
                text.append(endLine())
                        .append(last.speaker() == 0 ? "" : "\n")
                        .append(Subtitles.label(word.speaker()))
                        .append(": ");
                words = 0;
            } else if (isInLine) {
                text.append(' ');
            }
            text.append(word.text());
            isInLine = !word.text().endsWith("\n");
            last = word;
            words++;
        }
        return text.toString();
    }

    /** Returns what ends the open line, if there is one. */
    String endLine() {
        String end = isInLine ? "\n" : "";
        isInLine = false;
        return end;
    }
}
