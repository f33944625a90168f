package org.sonorant.internal.written;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.numerals.Gap;
import org.sonorant.internal.numerals.Numerals;
import org.sonorant.internal.tagger.Tagger;
import org.sonorant.internal.tagger.TaggerVocabulary;

/**
 * Turns spoken words into written form. Every spoken word belongs to one token, in order; only a dictated mark has none
 * of its own. It is immutable.
 *
 * @param tagger without one there are numerals and a first capital
 * @param dictation whether the speaker says the marks, so that none is guessed
 */
public record TextWriter(Optional<Tagger> tagger, Spellings spellings, boolean dictation) {
    /** No sentence goes on after a pause this long, unless it is dictated. */
    private static final double LONGEST_BREATH_SECONDS = 3;

    private static final double CLEAR_PAUSE_SECONDS = 0.35;

    /** The tokens of an utterance, and what the next must know of it. */
    public record Written(List<Token> tokens, OpenSentence open) {
        public String text() {
            return Token.join(tokens.stream().map(Token::text).toList());
        }
    }

    /** Writes an utterance. A mark or a line break is part of the token before it. */
    public Written write(List<Token> words, OpenSentence before, Ending ending) {
        return write(words, Optional.empty(), continued(before, words), ending, null);
    }

    /** Writes an utterance with the spellings and marks that a model has drafted for each of its words. */
    public Written write(List<Token> words, List<WordDraft> drafts, OpenSentence before, Ending ending) {
        return write(words, Optional.of(drafts), continued(before, words), ending, null);
    }

    /**
     * Writes words that have no times. The tokens' times are the indices of their words.
     *
     * @param marked the words after which a mark was typed, so that no number goes on
     */
    public Written writeUntimed(List<String> words, BitSet marked, Ending ending) {
        List<Token> counted = IntStream.range(0, words.size())
                .mapToObj(index -> new Token(words.get(index), index, index + 1))
                .toList();
        return write(counted, Optional.empty(), OpenSentence.NONE, ending, marked);
    }

    /**
     * Returns the probability that a pause after some words ends their sentence. Without a tagger there is none. Nor is
     * there after a number or a letter, as speakers pause inside codes and spellings, of which edited text knows nothing.
     */
    public OptionalDouble probabilityOfEnd(List<String> words) {
        if (tagger.isEmpty() || words.isEmpty() || Numerals.mayGoOnAfter(words.get(words.size() - 1))) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(
                Punctuation.probabilityOfEnd(tagger.get(), Pieces.of(words, index -> Gap.NONE, spellings, dictation)));
    }

    private OpenSentence continued(OpenSentence before, List<Token> words) {
        boolean goesOn = dictation
                || words.isEmpty()
                || words.get(0).startSeconds() - before.endSeconds() < LONGEST_BREATH_SECONDS;
        return goesOn ? before : OpenSentence.NONE;
    }

    private Written write(
            List<Token> words,
            Optional<List<WordDraft>> drafts,
            OpenSentence before,
            Ending ending,
            @Nullable BitSet typedMarks) {
        if (words.isEmpty()) {
            return new Written(List.of(), before);
        }
        List<String> spoken = words.stream().map(Token::text).toList();
        boolean timed = typedMarks == null;
        IntFunction<Gap> gapBefore = typedMarks == null
                ? index -> pauseBefore(words, index) >= CLEAR_PAUSE_SECONDS || endsSentence(drafts, index - 1)
                        ? Gap.PAUSE
                        : Gap.NONE
                : index -> typedMarks.get(index - 1) ? Gap.MARK : Gap.NONE;
        List<Piece> own = Pieces.of(spoken, gapBefore, spellings, dictation);
        Optional<Drafted> drafted = drafts.map(given -> Drafted.of(own, spoken, given));
        List<Piece> pieces = drafted.map(Drafted::pieces).orElse(own);
        IntToDoubleFunction pauseAfter =
                index -> timed ? pauseBefore(words, pieces.get(index).end()) : Double.NaN;
        Punctuation guessed = tagger.map(model -> Punctuation.guess(model, before.words(), pieces, pauseAfter, ending))
                .orElseGet(() -> Punctuation.plain(pieces));

        Punctuation punctuation =
                drafted.map(given -> given.punctuation(guessed, ending)).orElse(guessed);
        List<Token> tokens = new ArrayList<>();
        List<String> sentence = new ArrayList<>(punctuation.startsAnew() && !dictation ? List.of() : before.words());
        for (int index = 0; index < pieces.size(); index++) {
            Piece piece = pieces.get(index);
            String mark = dictation || isInsideNumber(pieces, index, gapBefore)
                    ? ""
                    : punctuation.marks()[index];
            if (piece.kind() == Piece.Kind.COMMAND) {
                mark = piece.text();
                attach(tokens, spanning(words, piece, mark));
            } else {
                tokens.add(spanning(
                        words,
                        piece,
                        punctuation.openings()[index]
                                + cased(piece, sentence.isEmpty(), punctuation.names()[index])
                                + mark));
                sentence.add(piece.text());
            }
            if (Drafted.asksForCapital(mark)) {
                sentence.clear();
            }
        }
        boolean open = !sentence.isEmpty() && (dictation || tagger.isPresent());
        return new Written(
                tokens,
                open ? new OpenSentence(sentence, words.get(words.size() - 1).endSeconds()) : OpenSentence.NONE);
    }

    private static boolean endsSentence(Optional<List<WordDraft>> drafts, int word) {
        return drafts.flatMap(all -> all.get(word).closing())
                .filter(Drafted::asksForCapital)
                .isPresent();
    }

    /** A mark would change the value of a number that stays in words, as in "one ninety, two". Digits may be a count, unless they are redacted. */
    private static boolean isInsideNumber(List<Piece> pieces, int index, IntFunction<Gap> gapBefore) {
        if (index + 1 == pieces.size() || gapBefore.apply(pieces.get(index).end()) != Gap.NONE) {
            return false;
        }
        if (pieces.get(index).text().equals("#") && pieces.get(index + 1).text().equals("#")) {
            return true;
        }
        return isNumberWord(pieces, index)
                && isNumberWord(pieces, index + 1)
                && !(Numerals.isDigit(pieces.get(index).text())
                        && Numerals.isDigit(pieces.get(index + 1).text()));
    }

    private static boolean isNumberWord(List<Piece> pieces, int index) {
        boolean links = pieces.get(index).text().matches("point|dot") && index > 0 && index + 1 < pieces.size();
        return links
                ? Numerals.isNumberWord(pieces.get(index - 1).text())
                        && Numerals.isNumberWord(pieces.get(index + 1).text())
                : Numerals.isNumberWord(pieces.get(index).text());
    }

    private String cased(Piece piece, boolean first, boolean name) {
        String text = piece.text();
        if (piece.kind() == Piece.Kind.WORD && (first || name)) {
            return tagger.map(model -> model.vocabulary().capitalised(text))
                    .orElseGet(() -> TaggerVocabulary.withFirstCapital(text));
        }
        boolean plain = piece.kind() == Piece.Kind.ADDED && text.equals(text.toLowerCase(Locale.ROOT));
        return first && plain ? TaggerVocabulary.withFirstCapital(text) : text;
    }

    private static void attach(List<Token> tokens, Token mark) {
        if (tokens.isEmpty()) {
            tokens.add(mark);
        } else {
            Token last = tokens.get(tokens.size() - 1);
            tokens.set(tokens.size() - 1, new Token(last.text() + mark.text(), last.startSeconds(), last.endSeconds()));
        }
    }

    private static Token spanning(List<Token> words, Piece piece, String text) {
        return new Token(
                text,
                words.get(piece.start()).startSeconds(),
                words.get(piece.end() - 1).endSeconds());
    }

    private static double pauseBefore(List<Token> words, int index) {
        return words.get(index).startSeconds() - words.get(index - 1).endSeconds();
    }
}
