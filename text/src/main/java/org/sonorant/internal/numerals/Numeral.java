package org.sonorant.internal.numerals;

/** One way to write the spoken words from {@code start} up to {@code end}. */
public record Numeral(int start, int end, String text, Kind kind) {
    /** What it takes the words for. All but the first three need the words around them to speak for them. */
    public enum Kind {
        /** Its own words say what it is, as "p m" does. */
        CERTAIN,
        /** A count or a measure, which is in doubt only beside another reading. */
        AMOUNT,
        /** So many digits that they can be nothing else, though they may be a telephone's. */
        LONG_CODE,
        SIGNED,
        DECIMAL,
        /** "Two hundred and ten" may be two numbers, and so may "twenty five dollar". */
        COMPOUND,
        /** "Five dollars twenty five". */
        PRICE,
        ORDINAL,
        DATE,
        YEAR,
        TIME,
        /** A few digits that are said one by one. */
        CODE,
        /** Digits of which some are said in pairs. */
        GROUPS,
        TELEPHONE,
        MAILBOX
    }

    Numeral(int start, int end, String text) {
        this(start, end, text, Kind.CERTAIN);
    }

    /** Tells whether another differs only in how it groups the same digits. */
    boolean hasValueOf(Numeral other) {
        return end == other.end && ungrouped().equals(other.ungrouped());
    }

    private String ungrouped() {
        return text.replace(kind == Kind.TELEPHONE ? "-" : ",", "");
    }
}
