package org.sonorant.internal.cli.output;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.Executor;
import org.sonorant.AudioLoss;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.RecognitionListener;
import org.sonorant.Revision;
import org.sonorant.SpeechStart;
import org.sonorant.Spot;
import org.sonorant.internal.call.Call;
import org.sonorant.internal.cli.options.Recordings;
import org.sonorant.transcript.TranscriptFormat;
import org.sonorant.transcript.TranscriptSettings;

/** Writes the channels of one recording, which are decoded in step. */
public final class Conversation implements Call.Listener, AutoCloseable {
    // An utterance shows in a partial within this time of its start.
    private static final double UNSEEN_SECONDS = 2;

    private final TranscriptPrinter.Style style;
    private final Recordings.Named recording;
    private final Executor turn;
    private final boolean apart;
    private final Map<TranscriptFormat, Turns> merged = new EnumMap<>(TranscriptFormat.class);
    private final List<Speaker> speakers = new ArrayList<>();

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
        for (TranscriptSettings settings : style.settings()) {
            TranscriptFormat format = settings.format();
            if (!apart && (format.holdsOneStream() || (format == TranscriptFormat.TEXT && !style.spotting()))) {
                merged.put(format, new Turns(settings, text -> write(recording, format, text)));
            }
        }
        for (int number = 1; number <= channels; number++) {
            speakers.add(new Speaker(number, names.stream().skip(number - 1).findFirst()));
        }
    }

    public static boolean hasFileForEachChannel(boolean folder, List<String> names) {
        return folder && names.isEmpty();
    }

    @Override
    public RecognitionListener of(int channel) {
        return speakers.get(channel - 1);
    }

    @Override
    public String streamName(String call, int channel) {
        return recording.channel(channel).file();
    }

    @Override
    public void onProgress(double seconds) {
        double settled = speakers.stream()
                .mapToDouble(speaker -> Math.min(seconds, speaker.unwrittenSince()) - UNSEEN_SECONDS)
                .min()
                .orElse(seconds);
        merged.values().forEach(turns -> turns.release(settled));
    }

    @Override
    public void close() {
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
        private boolean inPartial;

        Speaker(int number, Optional<String> given) {
            this.number = number;
            name = given.orElse("channel " + number);
            printer = new TranscriptPrinter(style.ofChannel(given), recording.channel(number), turn, this::route);
        }

        @Override
        public void onSpeechStarted(SpeechStart start) {
            printer.onSpeechStarted(start);
        }

        @Override
        public void onSpeechCancelled(SpeechStart start) {
            printer.onSpeechCancelled(start);
        }

        @Override
        public void onPartial(PartialResult result) {
            boolean withdrawn = result.stable().isEmpty() && result.pending().isEmpty();
            talkingSince = withdrawn ? Double.POSITIVE_INFINITY : Math.min(talkingSince, result.audioSeconds());
            inPartial = true;
            printer.onPartial(result);
            inPartial = false;
        }

        @Override
        public void onSpot(Spot spot) {
            printer.onSpot(spot);
        }

        @Override
        public void onFinal(FinalResult result) {
            talkingSince = Double.POSITIVE_INFINITY;
            printer.onFinal(result);
            if (style.revised()) {
                unrevisedStarts.add(result.words().get(0).startSeconds());
            } else {
                merged.values().forEach(turns -> turns.add(number, name, result));
            }
        }

        @Override
        public void onRevision(Revision revision) {
            unrevisedStarts.remove();
            printer.onRevision(revision);
            merged.values().forEach(turns -> turns.add(number, name, revision.asFinal()));
        }

        @Override
        public void onWarning(String line) {
            printer.onWarning(line);
        }

        @Override
        public void onLoss(AudioLoss loss) {
            printer.onLoss(loss);
        }

        double unwrittenSince() {
            return unrevisedStarts.isEmpty() ? talkingSince : unrevisedStarts.element();
        }

        /** Of a format whose turns are merged, only partials are written as they come. */
        private void route(TranscriptFormat format, String text) {
            if (apart) {
                write(recording.channel(number), format, text);
            } else if (format == TranscriptFormat.CTM && number > 1) {
                heldCtm.append(text);
            } else if (!merged.containsKey(format)) {
                write(recording, format, text);
            } else if (inPartial && !text.isEmpty()) {
                write(recording, format, name + ": " + text);
            }
        }
    }
}
