package org.sonorant.audio;

import java.util.Set;

/** Keeps decoded sound where a player would play it, though it starts late, has holes or drifts. */
final class ContainerClock {
    // Times are stored coarsely, and those of a call jitter.
    static final double TOLERANCE_SECONDS = 0.1;
    static final double LONGEST_OVERLAP_SECONDS = 0.5;
    static final double LONGEST_HOLE_SECONDS = 3600;
    // Broadcast streams are joined with any jump in their times, which players pass over.
    private static final Set<String> BROADCAST = Set.of("mpegts", "mpeg");
    private static final double LONGEST_BROADCAST_HOLE_SECONDS = 10;
    // These store no times, and those that ffmpeg makes up go wrong where the rate changes.
    private static final Set<String> WITHOUT_TIMES = Set.of("flac", "mp3", "aac");

    private final FfmpegLog.Container container;
    private double expectedSeconds;
    private boolean started;

    ContainerClock(FfmpegLog.Container container) {
        this.container = container;
        expectedSeconds = container.startSeconds();
    }

    /** Returns the seconds of silence that belong before a frame, or if negative, those of sound to leave out. */
    double gapBefore(FfmpegLog.Frame frame) {
        double gap = frame.startSeconds() - expectedSeconds;
        boolean isOff = started ? Math.abs(gap) > TOLERANCE_SECONDS : gap > TOLERANCE_SECONDS / 10;
        boolean isJoin = gap < -LONGEST_OVERLAP_SECONDS || gap > longestHole();
        expectedSeconds += frame.seconds() + (isOff ? gap : 0);
        started = true;
        return isOff && !isJoin && !WITHOUT_TIMES.contains(container.format()) ? gap : 0;
    }

    private double longestHole() {
        if (started && BROADCAST.contains(container.format())) {
            return LONGEST_BROADCAST_HOLE_SECONDS;
        }
        return container.seconds() > 0 ? container.seconds() : LONGEST_HOLE_SECONDS;
    }
}
