package org.sonorant.internal.g2p;

import java.util.List;

/**
 * A letter with the phones that it stands for, which are none if it is silent.
 *
 * @param letter a code point
 */
public record Graphone(int letter, List<String> phones) {
    /** Returns its name as a word of the n-gram, such as {@code x K S}. */
    public String name() {
        return Character.toString(letter) + (phones.isEmpty() ? "" : " " + String.join(" ", phones));
    }

    static Graphone named(String name) {
        List<String> parts = List.of(name.split(" "));
        return new Graphone(name.codePointAt(0), parts.subList(1, parts.size()));
    }
}
