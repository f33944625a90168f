package org.sonorant.transcript;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.sonorant.internal.subtitles.CueShape;

/** What a {@link TranscriptWriter} writes. It is immutable: each {@code with} method returns a changed copy. */
public final class TranscriptSettings {
    private final Values values;

    /** Changed only before it is wrapped. */
    private static final class Values {
        final TranscriptFormat format;
        TextStyle style;
        boolean partials;
        boolean finals = true;
        boolean revisions;
        boolean writtenWords;
        boolean liveCues;
        CueShape shape = CueShape.USUAL;
        Optional<String> channelName = Optional.empty();

        Values(TranscriptFormat format) {
            this.format = format;
            style = format.holdsOneStream() ? TextStyle.WRITTEN : TextStyle.SPOKEN;
        }
    }

    private TranscriptSettings(Values values) {
        this.values = values;
    }

    /** Returns the settings that write finals, and spots where the format has a place for them. */
    public static TranscriptSettings of(TranscriptFormat format) {
        return new TranscriptSettings(new Values(format));
    }

    /** Returns the format. */
    public TranscriptFormat format() {
        return values.format;
    }

    /** Returns the style. Unless it was chosen, subtitles are written and text is spoken. */
    public TextStyle style() {
        return values.style;
    }

    /** Chooses the style of text and subtitles. JSON has both, and CTM and TRN are always spoken. */
    public TranscriptSettings withStyle(TextStyle wanted) {
        return with(copy -> copy.style = Objects.requireNonNull(wanted, "style"));
    }

    /** Tells whether partials are written. */
    public boolean partials() {
        return values.partials;
    }

    /** Chooses whether partials are written too. Only text and JSON have a place for them. */
    public TranscriptSettings withPartials(boolean wanted) {
        return with(copy -> copy.partials = wanted);
    }

    /** Tells whether finals are written. */
    public boolean finals() {
        return values.finals;
    }

    /** Chooses whether finals are written. Without them, text is a table of the spotted phrases. */
    public TranscriptSettings withFinals(boolean wanted) {
        return with(copy -> copy.finals = wanted);
    }

    /** Tells whether revisions are written in the place of their finals. */
    public boolean revisions() {
        return values.revisions;
    }

    /**
     * Chooses whether revisions are written in the place of their finals, for a recogniser that
     * {@linkplain org.sonorant.Recognizer#refines refines}. JSON always has both.
     */
    public TranscriptSettings withRevisions(boolean wanted) {
        return with(copy -> copy.revisions = wanted);
    }

    /** Tells whether JSON has the times of the written words. */
    public boolean writtenWords() {
        return values.writtenWords;
    }

    /** Chooses whether finals and revisions in JSON also have {@code written_words}, each with its times. */
    public TranscriptSettings withWrittenWords(boolean wanted) {
        return with(copy -> copy.writtenWords = wanted);
    }

    /** Returns the name of the stream's channel, if it has one. */
    public Optional<String> channelName() {
        return values.channelName;
    }

    /** Gives each event in JSON a {@code channel_name}, such as "agent". */
    public TranscriptSettings withChannelName(String name) {
        return with(copy -> copy.channelName = Optional.of(name));
    }

    /** Returns the most characters in a line of a cue, which is 42 by default. */
    public int lineLength() {
        return values.shape.lineLength();
    }

    /** Returns the most lines of a cue, which is 2 by default. */
    public int lines() {
        return values.shape.lines();
    }

    /** Sets the shape of a cue: 1 to 10 lines, of 10 to 500 characters. */
    public TranscriptSettings withCueShape(int lineLength, int lines) {
        return with(copy -> copy.shape = new CueShape(lineLength, lines));
    }

    /** Tells whether cues go out before their utterance ends. */
    public boolean liveCues() {
        return values.liveCues;
    }

    /**
     * Chooses whether a cue goes out as soon as it is full or its sentence ends. Written ones need a recogniser with
     * {@linkplain org.sonorant.RecognizerOptions#withWrittenPartials written partials}. They have no speakers and no revisions.
     */
    public TranscriptSettings withLiveCues(boolean wanted) {
        return with(copy -> copy.liveCues = wanted);
    }

    private TranscriptSettings with(Consumer<Values> change) {
        Values copy = new Values(values.format);
        copy.style = values.style;
        copy.partials = values.partials;
        copy.finals = values.finals;
        copy.revisions = values.revisions;
        copy.writtenWords = values.writtenWords;
        copy.liveCues = values.liveCues;
        copy.shape = values.shape;
        copy.channelName = values.channelName;
        change.accept(copy);
        return new TranscriptSettings(copy);
    }
}
