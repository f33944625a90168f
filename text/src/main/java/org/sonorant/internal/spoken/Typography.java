package org.sonorant.internal.spoken;

import java.text.Normalizer;
import java.util.regex.Pattern;

/** Reduces typeset text to plain letters and punctuation, and removes what nobody reads aloud. */
public final class Typography {
    private static final Pattern UNSPOKEN = Pattern.compile(String.join(
            "|",
            "\\[(?:\\d{1,3}|(?i:illustration|footnote|sidenote|citation|inaudible|applause|laughter)[^\\]]{0,500})]",
            "\\((?i:applause|laughter|inaudible|laughs)[^)]{0,30}\\)",
            "</?[a-zA-Z][^<>]{0,200}>",
            "(?:https?://|www\\.)\\S*[\\w/]"));

    private Typography() {}

    public static String plain(String line) {
        String text = isAscii(line) ? line : withoutTypesetting(line);
        boolean mayHoldMarkup = text.indexOf('[') >= 0
                || text.indexOf('(') >= 0
                || text.indexOf('<') >= 0
                || text.contains("://")
                || text.contains("www.");
        return (mayHoldMarkup ? UNSPOKEN.matcher(text).replaceAll(" ") : text).replace("&amp;", "&");
    }

    private static boolean isAscii(String line) {
        for (int i = 0; i < line.length(); i++) {
            if (line.charAt(i) > 0x7f) {
                return false;
            }
        }
        return true;
    }

    private static String withoutTypesetting(String line) {
        StringBuilder plain = new StringBuilder(line.length());
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            if (c <= 0x7f) {
                plain.append(c);
            } else {
                plain.append(plain(c));
            }
        }
        return plain.toString();
    }

    private static String plain(char c) {
        return switch (c) {
            case '‘', '’', 'ʼ', 'ʻ', '´' -> "'";
            case '“', '”', '„', '«', '»' -> "\"";
            case '‐', '‑', '–' -> "-";
            case '—', '―' -> "--";
            case '½' -> " 1/2";
            case '¼' -> " 1/4";
            case '¾' -> " 3/4";
            case 'æ' -> "ae";
            case 'Æ' -> "Ae";
            case 'œ' -> "oe";
            case 'Œ' -> "Oe";
            case 'ø' -> "o";
            case 'Ø' -> "O";
            case 'ł' -> "l";
            case 'Ł' -> "L";
            case 'ß' -> "ss";
            case 'đ', 'ð' -> "d";
            case 'Đ', 'Ð' -> "D";
            case 'þ' -> "th";
            case 'Þ' -> "Th";
            case 'ħ' -> "h";
            case 'Ħ' -> "H";
            case 'ə' -> "a";
            case 'Ə' -> "A";
            case 'ı' -> "i";
            default -> withoutAccents(c);
        };
    }

    private static String withoutAccents(char c) {
        StringBuilder base = new StringBuilder();
        Normalizer.normalize(String.valueOf(c), Normalizer.Form.NFKD).chars().forEach(part -> {
            int type = Character.getType(part);
            if (type != Character.NON_SPACING_MARK && type != Character.FORMAT) {
                base.append((char) part);
            }
        });
        return base.toString();
    }
}
