package org.sonorant.internal.forced;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Takes from a transcript, or from SubRip or WebVTT, what nobody says: times, markup, speakers' names and notes. */
public final class SpokenLines {
    private static final Pattern TIMES = Pattern.compile("\\h*[\\d:]+[.,]\\d+\\h*-->\\h*[\\d:]+[.,]\\d+.*");
    private static final Pattern WEB_BLOCK = Pattern.compile("(WEBVTT|NOTE|STYLE|REGION)(\\h.*)?");
    private static final Pattern MARKUP = Pattern.compile("</?[a-zA-Z\\d][^<>]{0,200}>|\\{\\\\[^{}]{0,200}}|\u2060");
    // Round brackets may hold speech, so they are a note only in capitals or around a sound or a time.
    private static final Pattern NOTE =
            Pattern.compile("\\[[^\\[\\]]{0,200}]|\\((?:\\p{Lu}{5,}|\\p{Lu}+(?: \\p{Lu}+){1,5}"
                    + "|\\d+(?::\\d\\d){1,2}|(?i:(?:\\p{L}+ )?(?:laugh|applau|cough|sigh|music|inaudible|unintelligible|crosstalk"
                    + "|pause|silence|chuckl|cheer|noise)\\p{L}*))\\)");
    private static final Pattern LABEL = Pattern.compile(
            "^\\h*(?:-|>>)?\\h*(\\p{L}[\\p{L}\\d.'’-]{0,30}(?:\\h[\\p{L}\\d#.'’-]{1,30}){0,2})\\h*:(?=\\h|$)");

    private SpokenLines() {}

    /** Takes a text whose lines end in line feeds. */
    public static List<String> of(String text) {
        List<String> all = text.lines().toList();
        boolean subtitles = all.stream().anyMatch(line -> TIMES.matcher(line).matches());
        String plain =
                NOTE.matcher(String.join("\n", subtitles ? cueLines(all) : all)).replaceAll(" ");
        List<String> lines = plain.lines().toList();
        Map<String, Long> labels = lines.stream()
                .map(LABEL::matcher)
                .filter(Matcher::find)
                .collect(Collectors.groupingBy(label -> label.group(1), Collectors.counting()));
        boolean isDialogue = labels.values().stream().anyMatch(uses -> uses > 1);
        return lines.stream().map(line -> withoutLabel(line, isDialogue)).toList();
    }

    /** "Remember this: ..." is speech, so outside a dialogue a label must look like a name. */
    private static String withoutLabel(String line, boolean isDialogue) {
        Matcher label = LABEL.matcher(line);
        if (!label.find()) {
            return line;
        }
        String name = label.group(1);
        boolean isName = name.equals(name.toUpperCase(Locale.ROOT))
                || name.matches("(?i)(speaker|channel)\\h*#?\\w+")
                || (isDialogue && !name.matches(".*\\h\\p{Ll}.*"));
        return isName ? line.substring(label.end()) : line;
    }

    private static List<String> cueLines(List<String> lines) {
        boolean web = lines.get(0).startsWith("WEBVTT");
        List<String> kept = new ArrayList<>();
        boolean inCue = false;
        for (int index = 0; index < lines.size(); index++) {
            String line = lines.get(index);
            boolean startsBlock = index == 0 || lines.get(index - 1).isBlank();
            boolean namesCue = index + 1 < lines.size()
                    && TIMES.matcher(lines.get(index + 1)).matches()
                    && (startsBlock || line.strip().matches("\\d+"));
            if (TIMES.matcher(line).matches()) {
                inCue = true;
            } else if (web && startsBlock && WEB_BLOCK.matcher(line).matches()) {
                inCue = false;
            } else if (inCue && !namesCue && !line.strip().matches("\\(.*\\)") && !isNumberOfCue(lines, index)) {
                kept.add(MARKUP.matcher(line)
                        .replaceAll("")
                        .replace("&nbsp;", " ")
                        .replace("&lt;", "<")
                        .replace("&gt;", ">")
                        .replace("&amp;", "&"));
            }
        }
        return kept;
    }

    /** Some editors double each line end. */
    private static boolean isNumberOfCue(List<String> lines, int index) {
        return lines.get(index).strip().matches("\\d+")
                && index > 1
                && index + 2 < lines.size()
                && lines.get(index - 1).isBlank()
                && lines.get(index + 1).isBlank()
                && TIMES.matcher(lines.get(index + 2)).matches();
    }
}
