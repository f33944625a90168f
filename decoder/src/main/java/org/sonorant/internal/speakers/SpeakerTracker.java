package org.sonorant.internal.speakers;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.sonorant.Word;

/**
 * Says who spoke each word of one stream. Labels depend only on the audio and the words: not on how the audio is cut, on
 * how far it runs ahead of the words, or on saving and restoring.
 */
public final class SpeakerTracker {
    /** The bound of the table of voices. A further speaker gets the label of the most similar one. */
    public static final int MOST_SPEAKERS = 26;

    /** About what one takes of the heap, with an utterance of 30 s under way. */
    public static final long BYTES = 256 << 10;

    // A longer utterance is labelled in parts, which bounds the memory and the search for changes.
    private static final int MOST_WORDS = 150;

    private final VoiceEncoder encoder;
    private final VoiceSpectra spectra;
    private final VoiceTable table;

    public SpeakerTracker(int sampleRate, int mostSpeakers) {
        if (mostSpeakers < 1 || mostSpeakers > MOST_SPEAKERS) {
            throw new IllegalArgumentException("the number of speakers must be from 1 to " + MOST_SPEAKERS);
        }
        try {
            encoder = VoiceEncoder.shared();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        spectra = new VoiceSpectra(sampleRate);
        table = new VoiceTable(mostSpeakers);
    }

    /** Loads the weights that all trackers share, so that no live stream waits for them. */
    public static void prepare() throws IOException {
        VoiceEncoder.shared();
    }

    /** Takes the samples that start at a position of the stream, which may jump forward over a gap. */
    public void hear(long position, float[] samples, int offset, int length) {
        spectra.hear(position, samples, offset, length);
    }

    /** Returns a speaker for each word of an utterance that has been heard, from 1 in order of appearance. */
    public int[] label(List<Word> words) {
        int[] speakers = new int[words.size()];
        for (int first = 0; first < speakers.length; first += MOST_WORDS) {
            List<Word> part = words.subList(first, Math.min(speakers.length, first + MOST_WORDS));
            System.arraycopy(table.label(part, encoder.voices(spectra.of(part))), 0, speakers, first, part.size());
        }
        return speakers;
    }

    /** Lets go of the audio before a position, where no later word starts. */
    public void forgetBefore(long position) {
        spectra.forgetBefore(position);
    }

    /** Writes the voices, and the spectra that were not forgotten. Call it between utterances. */
    public void save(DataOutput out) throws IOException {
        spectra.save(out);
        table.save(out);
    }

    public void restore(DataInput in) throws IOException {
        spectra.restore(in);
        table.restore(in);
    }
}
