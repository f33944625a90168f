package org.sonorant.internal.cli.transcribe;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Executor;
import org.sonorant.RecognitionStream;
import org.sonorant.Recognizer;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.batch.Recording;
import org.sonorant.internal.cli.options.Recordings;
import org.sonorant.internal.cli.output.Conversation;
import org.sonorant.internal.cli.output.TranscriptPrinter;

/** Decodes each channel as a stream, always the one that is furthest behind, so that their turns can be put in order. */
record ChannelsInStep(Recognizer recognizer, TranscriptPrinter.Style style, List<String> names) {
    private static final int BLOCKS_A_SECOND = 10;
    // One channel's reader may be only so far ahead of another's.
    private static final int PARTS_OF_A_BATCH = 2;

    private record Channel(AudioSource audio, RecognitionStream stream) {}

    /** Reads the channels to their ends, closes them, and tells whether any had a word. Words come before a failure. */
    boolean decode(Recordings.Named recording, List<? extends AudioSource> sources, Executor turn) throws IOException {
        return decode(recording, sources, new Conversation(style, recording, sources.size(), names, turn));
    }

    /** Does the same with audio that is being spoken, whose partials don't wait for revisions. */
    boolean decodeLive(Recordings.Named recording, List<? extends AudioSource> sources, boolean microphone)
            throws IOException {
        Conversation conversation = new Conversation(style, recording, sources.size(), names, Runnable::run);
        if (recognizer.refines()) {
            conversation.reviseInBackground(microphone);
        }
        return decode(recording, sources, conversation);
    }

    private boolean decode(Recordings.Named recording, List<? extends AudioSource> sources, Conversation conversation)
            throws IOException {
        try (conversation) {
            List<Channel> channels = new ArrayList<>();
            for (int number = 1; number <= sources.size(); number++) {
                channels.add(new Channel(
                        sources.get(number - 1).resampledTo(recognizer.sampleRate()),
                        recognizer.newStream(recording.channel(number).file(), conversation.listener(number))));
            }
            feed(channels, conversation);
            return conversation.hasWords();
        } finally {
            for (AudioSource source : sources) {
                source.close();
            }
        }
    }

    private void feed(List<Channel> open, Conversation conversation) throws IOException {
        float[] block = new float
                [Math.max(
                        recognizer.sampleRate() / BLOCKS_A_SECOND,
                        Recording.batchSamples(recognizer) / PARTS_OF_A_BATCH)];
        IOException failure = null;
        while (!open.isEmpty()) {
            open.sort(Comparator.comparingLong(channel -> channel.stream().position()));
            Channel behind = open.get(0);
            conversation.reach((double) behind.stream().position() / recognizer.sampleRate());
            int count = -1;
            try {
                count = behind.audio().read(block, 0, block.length);
            } catch (IOException e) {
                failure = e;
            }
            if (count < 0) {
                open.remove(0).stream().close();
            } else {
                behind.stream().accept(block, 0, count);
            }
        }
        if (failure != null) {
            throw failure;
        }
    }
}
