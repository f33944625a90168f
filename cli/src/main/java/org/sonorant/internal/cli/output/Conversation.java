package org.sonorant.internal.cli.output;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.PendingRevision;
import org.sonorant.RecognitionListener;
import org.sonorant.Revision;
import org.sonorant.Spot;
import org.sonorant.internal.cli.options.Recordings;
import org.sonorant.transcript.TranscriptFormat;

/** Writes the channels of one recording, which are decoded in step on one thread. */
public final class Conversation implements AutoCloseable {
    // An utterance shows in a partial within this time of its start.
    private static final double UNSEEN_SECONDS = 2;

    private final TranscriptPrinter.Style style;
    private final Recordings.Named recording;
    private final Executor turn;
    private final boolean apart;
    private final Map<TranscriptFormat, Turns> merged = new EnumMap<>(TranscriptFormat.class);
    private final List<Speaker> speakers = new ArrayList<>();
    private @Nullable BackgroundRevisions background;

    /** Takes the speakers' names, or none. */
    public Conversation(
            TranscriptPrinter.Style style,
            Recordings.Named recording,
            int channels,
            List<String> names,
            Executor turn) {
        this.style = style;
        this.recording = recording;
        this.turn = turn;
        apart = hasFileForEachChannel(style.destinations().isFolder(), names);
        for (TranscriptFormat format : style.destinations().formats()) {
            if (!apart && (format.holdsOneStream() || (format == TranscriptFormat.TEXT && !style.spotting()))) {
                merged.put(format, new Turns(format, text -> write(recording, format, text)));
            }
        }
        for (int number = 1; number <= channels; number++) {
            speakers.add(new Speaker(number, number <= names.size() ? names.get(number - 1) : "channel " + number));
        }
    }

    public static boolean hasFileForEachChannel(boolean folder, List<String> names) {
        return folder && names.isEmpty();
    }

    /** Returns the listener of a channel, counted from 1. */
    public RecognitionListener listener(int number) {
        return speakers.get(number - 1);
    }

    /** Moves the second pass to a thread of its own. Takes whether the audio can't wait for it. */
    public void reviseInBackground(boolean live) {
        background = new BackgroundRevisions(live, revision -> speakers.stream()
                .filter(speaker -> recording.channel(speaker.number).file().equals(revision.stream()))
                .forEach(speaker -> speaker.onRevision(revision)));
    }

    public boolean hasWords() {
        return speakers.stream().anyMatch(speaker -> speaker.printer.hasWords());
    }

    /** Says that all channels have been decoded up to a time. */
    public synchronized void reach(double seconds) {
        double settled = speakers.stream()
                .mapToDouble(speaker -> Math.min(seconds, speaker.unwrittenSince()) - UNSEEN_SECONDS)
                .min()
                .orElse(seconds);
        merged.values().forEach(turns -> turns.release(settled));
    }

    @Override
    public void close() {
        if (background != null) {
            background.close();
        }
        for (Speaker speaker : speakers) {
            if (!speaker.heldCtm.isEmpty()) {
                write(recording, TranscriptFormat.CTM, speaker.heldCtm.toString());
            }
            speaker.printer.close();
        }
        merged.values().forEach(turns -> turns.release(Double.POSITIVE_INFINITY));
    }

    private void write(Recordings.Named target, TranscriptFormat format, String text) {
        turn.execute(() -> style.destinations().write(target, format, text));
    }

    private final class Speaker implements RecognitionListener {
        // sclite wants each channel's words in a row.
        final StringBuilder heldCtm = new StringBuilder();
        final TranscriptPrinter printer;
        private final int number;
        private final String name;
        double talkingSince = Double.POSITIVE_INFINITY;
        private final Queue<Double> unrevisedStarts = new ArrayDeque<>();
        private double startSeconds;
        private boolean inPartial;

        Speaker(int number, String name) {
            this.number = number;
            this.name = name;
            printer = new TranscriptPrinter(style, recording.channel(number), turn, this::route);
        }

        @Override
        public void onPartial(PartialResult result) {
            synchronized (Conversation.this) {
                boolean withdrawn =
                        result.stable().isEmpty() && result.pending().isEmpty();
                talkingSince = withdrawn ? Double.POSITIVE_INFINITY : Math.min(talkingSince, result.audioSeconds());
                inPartial = true;
                printer.onPartial(result);
                inPartial = false;
            }
        }

        @Override
        public void onSpot(Spot spot) {
            synchronized (Conversation.this) {
                printer.onSpot(spot);
            }
        }

        @Override
        public void onFinal(FinalResult result) {
            synchronized (Conversation.this) {
                talkingSince = Double.POSITIVE_INFINITY;
                startSeconds = result.words().get(0).startSeconds();
                if (style.revised()) {
                    unrevisedStarts.add(startSeconds);
                }
                printer.onFinal(result);
            }
        }

        @Override
        public void onWarning(String line) {
            printer.onWarning(line);
        }

        @Override
        public void onPendingRevision(PendingRevision pending) {
            if (background == null) {
                onRevision(pending.revise());
            } else {
                background.add(pending);
            }
        }

        @Override
        public void onRevision(Revision revision) {
            synchronized (Conversation.this) {
                unrevisedStarts.remove();
                startSeconds = revision.words().get(0).startSeconds();
                printer.onRevision(revision);
            }
        }

        double unwrittenSince() {
            return unrevisedStarts.isEmpty() ? talkingSince : unrevisedStarts.element();
        }

        private void route(TranscriptFormat format, String text) {
            Turns turns = merged.get(format);
            if (apart) {
                write(recording.channel(number), format, text);
            } else if (turns != null && !inPartial) {
                turns.add(name, startSeconds, text);
            } else if (format == TranscriptFormat.CTM && number > 1) {
                heldCtm.append(text);
            } else {
                write(recording, format, turns == null || text.isEmpty() ? text : name + ": " + text);
            }
        }
    }
}
