package org.sonorant.audio;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What ffmpeg says while it decodes: the container, its tracks, the time of each frame, and any complaints. A pipe can't
 * be probed first, so this is the only place to learn them.
 */
final class FfmpegLog {
    /** Decoded sound, at a time of the container's clock that is NaN if it has none. */
    record Frame(double startSeconds, double seconds) {
        static final Frame END = new Frame(Double.NaN, Double.POSITIVE_INFINITY);
    }

    /** What is known before the first frame. The length is NaN unless the container declares it. */
    record Container(String format, double startSeconds, double seconds, int tracks, int trackRead, String codec) {}

    /** The first complaint or "", how many there were, and whether a frame is missing after the first. */
    record Complaints(String first, int count, boolean beforeHole) {}

    /**
     * Logs two times for each frame: its start in microseconds, then a false one that spells its rate and its number of
     * samples. ashowinfo tells the same, but in pieces, between which another thread's complaint gets lost.
     */
    static final String FILTERS = "asettb=AVTB,ametadata=add:key=k:value=v,ametadata=print:key=k,"
            + "asetpts=-SR*1e9-NB_SAMPLES,ametadata=print:key=k,asetpts=N/SR/TB";

    private static final int LONGEST_COMPLAINT = 200;
    private static final Pattern LINE = Pattern.compile("(?:\\[([^]]*) @ [^]]*] )*\\[([a-z]+)] (.*)");
    private static final Pattern TIME = Pattern.compile("frame:\\d+ +pts:(?:-(\\d{4,})(\\d{9})|(-?\\d+)|NOPTS) ");
    private static final Pattern INPUT = Pattern.compile("Input #0, ([^, ]+).*");
    private static final Pattern LENGTH =
            Pattern.compile(" {2}Duration: (?:(\\d+):(\\d+):(\\d+\\.\\d+)|N/A)(?:, start: (-?\\d+\\.\\d+))?.*");
    private static final Pattern TRACK = Pattern.compile(" {2,4}Stream #0:(\\d+)\\S*: Audio: .*");
    private static final Pattern MAPPING = Pattern.compile(" {2}Stream #0:(\\d+) -> #0:0 \\((\\w+).*");

    private final BlockingQueue<Frame> frames = new LinkedBlockingQueue<>();
    private final List<String> tracks = new ArrayList<>();
    private String format = "";
    private double startSeconds;
    private double seconds = Double.NaN;
    private boolean lengthIsGuessed;
    private int trackRead;
    private String codec = "";
    private double nextSeconds;
    private Frame last = Frame.END;
    private Complaints complaints = new Complaints("", 0, false);

    /** Reads on to the end, or ffmpeg would stall on a full pipe. */
    void read(InputStream errors) throws IOException {
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(errors, UTF_8))) {
            for (String line; (line = lines.readLine()) != null; ) {
                Matcher parts = LINE.matcher(line);
                if (!takeTime(line) && parts.matches()) {
                    take(Objects.requireNonNullElse(parts.group(1), ""), parts.group(2), parts.group(3));
                }
            }
        } finally {
            frames.add(Frame.END);
        }
    }

    /** Returns the next frame, or null if none is told of within a second. */
    @Nullable
    Frame nextFrame() throws InterruptedException {
        return frames.poll(1, TimeUnit.SECONDS);
    }

    synchronized Container container() {
        return new Container(
                format, startSeconds, lengthIsGuessed ? Double.NaN : seconds, tracks.size(), trackRead, codec);
    }

    synchronized Complaints complaints() {
        return complaints;
    }

    private synchronized boolean takeTime(String line) {
        Matcher time = TIME.matcher(line);
        if (trackRead == 0 || !time.find()) {
            return false;
        }
        if (time.group(1) == null) {
            nextSeconds = time.group(3) == null ? Double.NaN : 1e-6 * number(time, 3);
            return true;
        }
        Frame next = new Frame(nextSeconds, number(time, 2) / number(time, 1));
        // Since version 7 it reads ahead on a thread of its own, so whole sound may follow a complaint.
        if (complaints.count() > 0 && nextSeconds - last.startSeconds() - last.seconds() > next.seconds() / 2) {
            complaints = new Complaints(complaints.first(), complaints.count(), true);
        }
        last = next;
        frames.add(next);
        return true;
    }

    private synchronized void take(String speaker, String level, String text) {
        if (level.equals("error") || level.equals("fatal") || level.equals("panic")) {
            complain(speaker, text);
        } else if (trackRead == 0) {
            describe(text);
        }
    }

    private void complain(String speaker, String text) {
        // The writer of our own output minds times that jump back, though it stores none.
        // A codec also complains of what costs no sound. Where a packet is lost, ffmpeg says so itself.
        if (!speaker.equals("au") && !(trackRead > 0 && speaker.equals(codec))) {
            String start = text.substring(0, Math.min(text.length(), LONGEST_COMPLAINT));
            complaints = new Complaints(
                    complaints.count() == 0 ? start.strip() : complaints.first(),
                    complaints.count() + 1,
                    complaints.beforeHole());
        }
    }

    private void describe(String text) {
        Matcher input = INPUT.matcher(text);
        Matcher length = LENGTH.matcher(text);
        Matcher track = TRACK.matcher(text);
        Matcher mapping = MAPPING.matcher(text);
        if (text.startsWith("Estimating duration from bitrate")) {
            lengthIsGuessed = true;
        } else if (input.matches()) {
            format = input.group(1);
        } else if (length.matches()) {
            seconds = length.group(1) == null
                    ? Double.NaN
                    : 3600 * number(length, 1) + 60 * number(length, 2) + number(length, 3);
            startSeconds = length.group(4) == null ? 0 : number(length, 4);
        } else if (track.matches()) {
            tracks.add(track.group(1));
        } else if (mapping.matches()) {
            trackRead = tracks.indexOf(mapping.group(1)) + 1;
            codec = mapping.group(2);
            // So far it has only probed the streams, the pictures too.
            complaints = new Complaints("", 0, false);
        }
    }

    private static double number(Matcher found, int group) {
        return Double.parseDouble(found.group(group));
    }
}
