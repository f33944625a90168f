package org.sonorant.internal.spoken;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;

/** One pass over one line of plain text. It is written by hand because it sees every word of a corpus. */
final class LineScanner {
    private static final int LONGEST_ACRONYM = 5;
    private static final int LONGEST_ABBREVIATION = 6;

    private final String text;
    private final Predicate<String> isWord;

    /** In a line that is all in one case, capitals tell nothing. */
    private final boolean mixedCase;

    private final List<List<String>> sentences = new ArrayList<>();
    private List<String> sentence = new ArrayList<>();
    private int position;

    /** Where the last word with a capital ended. */
    private int nameEnd = Integer.MIN_VALUE;

    LineScanner(String text, Predicate<String> isWord) {
        this.text = text;
        this.isWord = isWord;
        mixedCase =
                text.chars().anyMatch(Character::isLowerCase) && text.chars().anyMatch(Character::isUpperCase);
    }

    List<List<String>> scan() {
        while (position < text.length()) {
            char c = text.charAt(position);
            if (Character.isLetter(c)) {
                readWord();
            } else if (isDigit(c) || c == '$' || c == '£' || c == '€') {
                NumberReader.Reading reading = NumberReader.read(text, position, lastWord());
                say(reading.words());
                position = reading.end();
            } else if (isStop(c)) {
                readStop();
            } else {
                readSymbol(c);
            }
        }
        endSentence();
        return sentences;
    }

    private void readWord() {
        int start = position;
        position = endOfWord(start);
        joinParts(start);
        String written = text.substring(start, position);
        String word = written.toLowerCase(Locale.ROOT);
        boolean capital = Character.isUpperCase(written.charAt(0));
        String nameBefore = nameEnd == start - 1 && at(nameEnd) == ' ' ? lastWord() : "";
        boolean special = (word.length() <= LONGEST_ABBREVIATION && readAbbreviation(word, capital, nameBefore))
                || readDottedLetters(word)
                || (capital && readCapitals(written, word, nameBefore));
        if (!special) {
            sentence.add(Abbreviations.RESPELLED.getOrDefault(word, word.replace("-", "")));
        }
        nameEnd = capital ? position : Integer.MIN_VALUE;
    }

    private int endOfWord(int start) {
        int end = start;
        while (Character.isLetter(at(end)) || (at(end) == '\'' && Character.isLetter(at(end + 1)))) {
            end++;
        }
        return end;
    }

    /** Extends the word over "U.S.A", "Ph.D" or "to-day". */
    private void joinParts(int start) {
        if (at(position) == '-' && Character.isLetter(at(position + 1))) {
            int end = endOfWord(position + 1);
            if (Abbreviations.CLOSED_COMPOUNDS.contains(
                    text.substring(start, end).toLowerCase(Locale.ROOT))) {
                position = end;
            }
        } else if (position - start == 1 || text.startsWith("Ph.D", start)) {
            while (at(position) == '.'
                    && Character.isLetter(at(position + 1))
                    && !Character.isLetter(at(position + 2))) {
                position = endOfWord(position + 1);
            }
        }
    }

    private boolean readAbbreviation(String word, boolean capital, String nameBefore) {
        boolean dotted = at(position) == '.';
        char next = nextVisible(dotted ? position + 1 : position);
        String leading = Abbreviations.LEADING.get(word);
        if (leading == null && dotted && isDigit(next)) {
            leading = Abbreviations.BEFORE_NUMBER.get(word);
        }
        if (leading == null && dotted && capital && Character.isUpperCase(next)) {
            leading = Abbreviations.DOTTED_TITLES.get(word);
        }
        String trailing = Abbreviations.TRAILING.get(word);
        boolean afterName = !nameBefore.isEmpty() && mixedCase;
        boolean beforeName = Character.isUpperCase(next) || (!mixedCase && Character.isLetter(next));
        if (leading == null && (beforeName || (!afterName && word.equals("dr")))) {
            leading = Abbreviations.BEFORE_NAME.get(word);
        }
        if (leading != null) {
            say(leading);
            position += dotted ? 1 : 0;
            return true;
        }
        if (trailing == null && (afterName || word.equals("st"))) {
            trailing = Abbreviations.AFTER_NAME.get(word);
        }
        if (trailing != null) {
            say(trailing);
            position += dotted && !Character.isUpperCase(next) ? 1 : 0;
        }
        return trailing != null;
    }

    private boolean readDottedLetters(String word) {
        if (word.indexOf('.') < 0) {
            return false;
        }
        say(word.equals("o.k") ? "okay" : word.replace('.', ' '));
        position += at(position) == '.' ? 1 : 0;
        return true;
    }

    /** Reads Roman numerals, initials and acronyms. */
    private boolean readCapitals(String written, String word, String nameBefore) {
        if (Character.isLowerCase(written.charAt(Math.min(1, written.length() - 1)))) {
            return false;
        }
        boolean dotted = at(position) == '.';
        // Among capitals "THE WAR I SAW" is likelier than a numeral, unless it is a heading.
        boolean trustName = mixedCase || nameBefore.equals("chapter");
        Optional<String> numeral = RomanNumerals.read(written, trustName ? nameBefore : "", dotted);
        if (numeral.isPresent()) {
            say(numeral.get());
            return true;
        }
        if (word.length() == 1) {
            position += dotted && !word.equals("i") ? 1 : 0;
            return false;
        }
        return mixedCase && readAcronym(written, word);
    }

    private boolean readAcronym(String written, String word) {
        int letters = 0;
        while (letters < written.length() && Character.isUpperCase(written.charAt(letters))) {
            letters++;
        }
        String ending = word.substring(letters);
        boolean spelled = letters <= LONGEST_ACRONYM
                && (ending.isEmpty() || ending.equals("s") || ending.equals("'s"))
                && !word.equals("ok")
                && (!isWord.test(word) || (written.equals("US") && lastWord().equals("the")));
        for (int i = 0; spelled && i < letters; i++) {
            sentence.add(word.charAt(i) + (i == letters - 1 && !ending.isEmpty() ? "'s" : ""));
        }
        return spelled;
    }

    private void readStop() {
        int start = position;
        while (isStop(at(position)) || "\"')]_*".indexOf(at(position)) >= 0) {
            position++;
        }
        boolean loneDot = text.charAt(start) == '.' && position == start + 1;
        if (loneDot && isDigit(at(position)) && !Character.isLetter(at(start - 1))) {
            while (isDigit(at(position))) {
                position++;
            }
            say("point " + NumberWords.digits(text.substring(start, position)));
        } else if (loneDot && Character.isLowerCase(at(position))) {
            String next = text.substring(position, endOfWord(position));
            say(next.matches("com|org|net|gov|edu") ? "dot" : "");
        } else if (loneDot || !mixedCase || !Character.isLowerCase(nextLetterOrDigit(position))) {
            // Lower case after other stops carries on, as in: "Why?" he asked.
            endSentence();
        }
    }

    private void readSymbol(char symbol) {
        position++;
        switch (symbol) {
            case '&' -> say("and");
            case '%' -> say("percent");
            case '+' -> say("plus");
            case '@' -> say("at");
            case '#' -> say(isDigit(at(position)) ? "number" : "");
            case '-' -> say(isDigit(at(position)) && at(position - 2) == ' ' ? "minus" : "");
            default -> {}
        }
    }

    private void say(String words) {
        if (!words.isEmpty()) {
            sentence.addAll(List.of(words.split(" ")));
        }
    }

    private void endSentence() {
        if (!sentence.isEmpty()) {
            sentences.add(sentence);
            sentence = new ArrayList<>();
        }
    }

    private String lastWord() {
        return sentence.isEmpty() ? "" : sentence.get(sentence.size() - 1);
    }

    private char nextVisible(int index) {
        while (index < text.length() && at(index) == ' ') {
            index++;
        }
        return at(index);
    }

    private char nextLetterOrDigit(int index) {
        while (index < text.length() && !Character.isLetterOrDigit(at(index)) && !isStop(at(index))) {
            index++;
        }
        return at(index);
    }

    private char at(int index) {
        return index >= 0 && index < text.length() ? text.charAt(index) : ' ';
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private static boolean isStop(char c) {
        return c == '.' || c == '!' || c == '?';
    }
}
