package org.sonorant.internal.subtitles;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.sonorant.internal.numerals.NumberMask;
import org.sonorant.internal.numerals.Numerals;
import org.sonorant.internal.written.Token;

/** Writes one stream as SubRip or WebVTT, an utterance at a time. */
public final class SubtitleWriter {
    // Less than the pause that ends an utterance, so that a cue can stay without meeting the next.
    private static final double LINGERING_SECONDS = 0.4;
    // A full stop that shows only so much speech later ends no live cue, as the words after it are waiting too.
    private static final double LATEST_FULL_STOP_SECONDS = 0.8;
    private static final Pattern SUBRIP_MARKUP = Pattern.compile("[<{\\\\&]|-(?=>)");
    private static final Pattern MARKS_ALONE = Pattern.compile("[\\s.,?!:;]*");

    /** A cue with the times at which it comes and goes, and with WebVTT's name for its speaker or an empty one. */
    public record TimedCue(long startMillis, long endMillis, String voice, String text) {
        public TimedCue spokenBy(String name) {
            return new TimedCue(startMillis, endMillis, voice, name + ": " + text);
        }
    }

    private final boolean web;
    private final CueShape shape;
    private final boolean isLive;
    private String lastSpeaker = "";
    private int count;
    private long shownUntilMillis;

    /** Takes whether it writes WebVTT, and whether each cue is as full as it can be, as a live one is. */
    public SubtitleWriter(boolean web, CueShape shape, boolean isLive) {
        this.isLive = isLive;
        this.shape = shape;
        this.web = web;
    }

    public String head() {
        return web ? "WEBVTT\n\n" : "";
    }

    /** Returns the cues of what one speaker says, whose name may be empty. The last may stay on until {@code latestSeconds}. */
    public List<TimedCue> cues(List<Token> tokens, double latestSeconds, String speaker) {
        List<Token> shown = new ArrayList<>(shown(tokens));
        // SubRip has no voices, so a name starts each turn and counts for its line's length.
        if (!web && !shown.isEmpty() && !speaker.equals(lastSpeaker)) {
            Token first = shown.get(0);
            shown.set(0, new Token(speaker + ": " + first.text(), first.startSeconds(), first.endSeconds()));
            lastSpeaker = speaker;
        }
        List<TimedCue> timed = new ArrayList<>();
        List<Cue> cues = isLive && shown.size() > 1 && Cue.fits(shown, shape)
                ? List.of(Cue.whole(shown, shape))
                : Cue.of(shown, shape);
        for (int index = 0; index < cues.size(); index++) {
            Cue cue = cues.get(index);
            double latest = index + 1 < cues.size() ? cues.get(index + 1).startSeconds() : latestSeconds;
            long start = Math.max(shownUntilMillis, Math.round(1000 * cue.startSeconds()));
            double end = Math.max(cue.endSeconds(), Math.min(latest, cue.endSeconds() + LINGERING_SECONDS));
            shownUntilMillis = Math.max(start + 1, Math.round(1000 * end));
            timed.add(new TimedCue(start, shownUntilMillis, web ? speaker : "", String.join("\n", cue.lines())));
        }
        return timed;
    }

    /**
     * Returns how many of a live utterance's first tokens make a cue that is due, as it is full or its sentence has ended,
     * or 0. A token that has no length in time is still pending.
     */
    public int due(List<Token> tokens) {
        double newest = tokens.isEmpty() ? 0 : tokens.get(tokens.size() - 1).endSeconds();
        int most = 0;
        for (int end = 1;
                end < tokens.size()
                        && tokens.get(end - 1).endSeconds()
                                > tokens.get(end - 1).startSeconds();
                end++) {
            boolean mayEnd = !Token.isTitle(tokens.get(end - 1).text()) && !mayJoin(tokens, end);
            most = mayEnd ? end : most;
            if (!Cue.fits(tokens.subList(0, end + 1), shape) && most > 0) {
                return most;
            } else if (mayEnd
                    && Token.endsSentence(tokens.get(end - 1).text())
                    && newest - tokens.get(end - 1).endSeconds() < LATEST_FULL_STOP_SECONDS) {
                return end;
            }
        }
        return 0;
    }

    /** Later words may yet make one numeral of the tokens around a place, as of "200 and" before "ten". */
    private static boolean mayJoin(List<Token> tokens, int place) {
        return tokens.size() - place <= 2
                && tokens.subList(Math.max(0, place - 2), place).stream()
                        .map(token -> token.text().toLowerCase(Locale.ROOT).replaceAll("[.,]$", ""))
                        .anyMatch(text -> NumberMask.isSure(text) || Numerals.mayGoOnAfter(text));
    }

    /** Returns the file's next cue, which may be another stream's. */
    public String write(TimedCue cue) {
        return (web ? "" : ++count + "\n") + time(cue.startMillis) + " --> " + time(cue.endMillis) + "\n"
                + (cue.voice.isEmpty() ? "" : "<v " + cue.voice + ">") + escape(cue.text) + "\n\n";
    }

    /** An empty line would end a cue early, so a dictated break stays only as a line feed at the end of its token. */
    private static List<Token> shown(List<Token> tokens) {
        return tokens.stream()
                .filter(token -> !MARKS_ALONE.matcher(token.text()).matches())
                .map(token -> token.text().contains("\n")
                        ? new Token(token.text().replace("\n", "") + "\n", token.startSeconds(), token.endSeconds())
                        : token)
                .toList();
    }

    /** SubRip has no escapes, so an invisible word joiner keeps players from seeing a tag, an entity or an arrow. */
    private String escape(String line) {
        return web
                ? line.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
                : SUBRIP_MARKUP.matcher(line).replaceAll("$0\u2060");
    }

    private String time(long millis) {
        Duration time = Duration.ofMillis(millis);
        return String.format(
                Locale.ROOT,
                "%02d:%02d:%02d%s%03d",
                time.toHours(),
                time.toMinutesPart(),
                time.toSecondsPart(),
                web ? "." : ",",
                time.toMillisPart());
    }
}
