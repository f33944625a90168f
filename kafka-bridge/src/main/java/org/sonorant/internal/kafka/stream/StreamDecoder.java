package org.sonorant.internal.kafka.stream;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.RecognitionListener;
import org.sonorant.Recognizer;
import org.sonorant.audio.AudioFiles;
import org.sonorant.audio.AudioOptions;
import org.sonorant.audio.AudioSource;
import org.sonorant.audio.RawFormat;
import org.sonorant.internal.kafka.record.AudioRecord;
import org.sonorant.internal.kafka.record.DeadLetter;
import org.sonorant.internal.kafka.record.SavedStream;

/**
 * Decodes the records of one stream: either chunks and then an end, or one file. A decoder that is made from a
 * checkpoint's state, and given the records from that state's offset on, makes exactly the later checkpoints.
 */
public final class StreamDecoder {
    private final Recognizer recognizer;
    private final String name;
    private final StreamOutput output;
    private final String format;
    private final ChunkJoiner joiner;
    private final float[] block = new float[ResumableStream.BLOCK_SAMPLES];
    private final List<FinalResult> finals = new ArrayList<>();
    private final List<DeadLetter> letters = new ArrayList<>();
    private SavedStream saved;
    private @Nullable ResumableStream recognition;
    // Counted here too, so that the numbers go on when another model can't resume the stream.
    private long utterance;
    private long samplesTakenFromRecord;

    /** @param format null for a file */
    public StreamDecoder(
            Recognizer recognizer, String name, @Nullable RawFormat format, SavedStream from, StreamOutput output) {
        this.recognizer = recognizer;
        this.name = name;
        this.format = format == null ? "" : format.toString();
        this.output = output;
        joiner = new ChunkJoiner(format == null ? 1 : format.bytesPerFrame());
        saved = from;
    }

    public void acceptChunk(AudioRecord chunk) {
        try {
            ResumableStream recognition = recognitionAt(chunk.format().sampleRate());
            long firstSample = chunk.firstSample().orElse(0);
            if (joiner.hasGapBefore(firstSample)) {
                double rate = chunk.format().sampleRate();
                letters.add(DeadLetter.gapBefore(chunk, joiner.samples() / rate, firstSample / rate));
                joiner.skipTo(firstSample);
                recognition.skipTo(firstSample);
                checkpoint(chunk, recognition);
            }
            decode(chunk, new ChunkSource(joiner.join(chunk.source().value(), chunk.firstSample()), chunk.format()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Decodes a whole stream. The words before any damage count, as they do in {@code transcribe}. */
    public void acceptFile(AudioRecord file) {
        try (AudioSource source = AudioFiles.open(
                new ByteArrayInputStream(file.source().value()),
                name,
                AudioOptions.defaults().withoutFfmpeg())) {
            decode(file, source);
        } catch (IOException e) {
            letters.add(DeadLetter.refusing(file.source(), String.valueOf(e.getMessage())));
        }
        end(file.offset() + 1);
    }

    /** Reports a record at once, and leaves the utterance undisturbed. */
    public void refuse(AudioRecord record, String reason) {
        if (record.offset() > saved.refusedThrough()) {
            saved = saved.withRefusedThrough(record.offset());
            output.onCheckpoint(
                    new Checkpoint(List.of(), List.of(DeadLetter.refusing(record.source(), reason)), saved, false));
        }
    }

    /** Ends the stream, all of whose records lie before {@code nextOffset}. */
    public void end(long nextOffset) {
        if (recognition != null) {
            recognition.finish();
        }
        saved = SavedStream.startingAt(nextOffset);
        handOver(true);
    }

    private void decode(AudioRecord record, AudioSource source) throws IOException {
        ResumableStream recognition = recognitionAt(source.sampleRate());
        passOver(source, samplesTakenFromRecord);
        while (!output.isCancelled()) {
            while (recognition.runToBoundary()) {
                checkpoint(record, recognition);
            }
            int count = source.read(block, 0, block.length);
            if (count < 0) {
                break;
            }
            samplesTakenFromRecord += count;
            recognition.load(block, count);
            output.onAudio((double) count / source.sampleRate());
        }
        samplesTakenFromRecord = 0;
    }

    private void passOver(AudioSource source, long samples) throws IOException {
        for (long left = samples, count = 0; left > 0 && count >= 0; left -= count) {
            count = source.read(block, 0, (int) Math.min(left, block.length));
        }
    }

    private ResumableStream recognitionAt(int sampleRate) throws IOException {
        if (recognition == null) {
            recognition = new ResumableStream(recognizer, name, new Events(), sampleRate);
            if (saved.hasProgress()) {
                restore(recognition);
            }
        }
        return recognition;
    }

    private void restore(ResumableStream recognition) throws IOException {
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(saved.progress()));
        utterance = in.readLong();
        samplesTakenFromRecord = in.readLong();
        joiner.restore(in);
        try {
            recognition.restore(in);
        } catch (IOException e) {
            output.onWarning("a stream that another model saved goes on without what it had learned of its speaker");
        }
    }

    private void checkpoint(AudioRecord record, ResumableStream recognition) throws IOException {
        ByteArrayOutputStream progress = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(progress);
        out.writeLong(utterance);
        out.writeLong(samplesTakenFromRecord);
        joiner.save(out);
        recognition.save(out);
        saved = new SavedStream(record.offset(), saved.refusedThrough(), format, progress.toByteArray());
        handOver(false);
    }

    private void handOver(boolean isLast) {
        output.onCheckpoint(new Checkpoint(List.copyOf(finals), List.copyOf(letters), saved, isLast));
        finals.clear();
        letters.clear();
    }

    private final class Events implements RecognitionListener {
        @Override
        public void onPartial(PartialResult result) {
            output.onPartial(new PartialResult(
                    name, utterance, result.audioSeconds(), result.stable(), result.pending(), result.written()));
        }

        @Override
        public void onFinal(FinalResult result) {
            finals.add(new FinalResult(
                    name,
                    utterance++,
                    result.audioSeconds(),
                    result.words(),
                    result.tags(),
                    result.alternatives(),
                    result.spots(),
                    result.environment(),
                    result.writtenWords()));
        }
    }
}
