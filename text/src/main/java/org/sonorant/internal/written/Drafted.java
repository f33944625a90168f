package org.sonorant.internal.written;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An utterance's pieces with the spellings and marks of its drafts. Numerals and added words stay as they are. */
record Drafted(List<Piece> pieces, List<WordDraft> drafts) {
    private static final String QUOTE = "\"";

    static Drafted of(List<Piece> own, List<String> words, List<WordDraft> drafts) {
        List<Piece> pieces = new ArrayList<>();
        for (int index = 0; index < own.size(); ) {
            Piece piece = own.get(index);
            WordDraft draft = drafts.get(piece.start());
            int count = draft.spoken().size();
            boolean holds = !draft.body().isEmpty()
                    && index + count <= own.size()
                    && own.subList(index, index + count).stream().allMatch(other -> other.kind() == Piece.Kind.WORD)
                    && words.subList(piece.start(), piece.start() + count).equals(draft.spoken());
            pieces.add(holds ? new Piece(piece.start(), piece.start() + count, draft.body(), Piece.Kind.ADDED) : piece);
            index += holds ? count : 1;
        }
        return new Drafted(pieces, drafts);
    }

    /**
     * Returns the drafts' marks, with quotation marks only in pairs. The last must agree with what follows.
     *
     * @param guessed gives the commas where a draft has no opinion, and a full stop that is wanting
     */
    Punctuation punctuation(Punctuation guessed, Ending ending) {
        String[] openings = new String[pieces.size()];
        String[] closings = new String[pieces.size()];
        Arrays.setAll(openings, index -> drafts.get(pieces.get(index).start()).opening());
        Arrays.setAll(closings, index -> drafts.get(pieces.get(index).end() - 1)
                .closing()
                .orElse(guessed.marks()[index].equals(",") ? "," : ""));
        dropUnpairedQuotes(openings, closings);
        int last = closings.length - 1;
        if (ending == Ending.MID_SENTENCE) {
            closings[last] = closings[last].replaceAll("[.?!]", "");
        } else if (!asksForCapital(closings[last].replace(QUOTE, "")) && !guessed.marks()[last].isEmpty()) {
            closings[last] = guessed.marks()[last] + (closings[last].contains(QUOTE) ? QUOTE : "");
        }
        return new Punctuation(openings, closings, guessed.names(), guessed.startsAnew());
    }

    /** Tells whether the next piece starts a sentence. It need not after an ellipsis, or in {@code "Who?" he asked}. */
    static boolean asksForCapital(String closing) {
        return Token.endsSentence(closing) && !closing.matches(".*(\\.\\.|[?!]\")");
    }

    private static void dropUnpairedQuotes(String[] openings, String[] closings) {
        int open = -1;
        for (int index = 0; index < openings.length; index++) {
            if (!openings[index].isEmpty()) {
                openings[index] = open < 0 ? QUOTE : "";
                open = open < 0 ? index : open;
            }
            if (closings[index].contains(QUOTE)) {
                closings[index] = closings[index].replaceAll(open < 0 ? QUOTE : "\"(?=.*\")", "");
                open = -1;
            }
        }
        if (open >= 0) {
            openings[open] = "";
        }
    }
}
