package org.sonorant.internal.stream;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Optional;
import org.sonorant.internal.format.FileFormat;
import org.sonorant.internal.frontend.FeatureStream;
import org.sonorant.internal.frontend.FrontEnd;
import org.sonorant.model.ModelException;

/** Turns the two stages of a stream that is between utterances into bytes, and back. */
public final class StateCodec {
    private static final FileFormat FORMAT = new FileFormat("STRM", 3);

    private record Saved(
            int frontEndChecksum, byte[] stages, Optional<SpeakerBias.Learned> voice, Optional<Float> activity) {}

    private final int frontEndChecksum;

    /** The search starts afresh with each utterance, so only the front end ties a state to a model. */
    public StateCodec(FrontEnd frontEnd) {
        frontEndChecksum = checksum(frontEnd);
    }

    public byte[] save(FeatureStream features, FrameDecoder decoder) {
        ByteArrayOutputStream stages = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(stages)) {
            decoder.save(out);
            features.save(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return FORMAT.encode(out -> {
            out.writeInt(frontEndChecksum);
            out.writeBytes(stages.toByteArray());
            decoder.voice().learned().writeTo(out);
            out.writeFloat(features.activity());
        });
    }

    public void restore(byte[] state, FeatureStream features, FrameDecoder decoder) throws IOException {
        Saved saved = open(state);
        if (saved.frontEndChecksum() != frontEndChecksum) {
            throw new IOException(
                    "the stream was saved by a model with another front end; use that model, or start a new stream");
        }
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(saved.stages()))) {
            if (saved.voice().isPresent()) {
                decoder.voice().resume(saved.voice().get());
            }
            decoder.restore(in);
            features.restore(in);
            if (saved.activity().isPresent()) {
                features.resumeActivity(saved.activity().get());
            }
        } catch (IOException e) {
            throw damaged(e);
        }
    }

    /** Taken from the values and not from their file, so that a state outlives a change of that file's format. */
    private static int checksum(FrontEnd frontEnd) {
        return Arrays.hashCode(new int[] {
            frontEnd.spectrum().sampleRate(),
            frontEnd.spectrum().windowSamples(),
            frontEnd.frameSamples(),
            frontEnd.cepstra(),
            frontEnd.contextFrames(),
            Arrays.hashCode(frontEnd.normaliser().priorLogSpectrum()),
            frontEnd.network()
                    .map(network -> Arrays.deepHashCode(network.stem()))
                    .orElse(0),
            Arrays.hashCode(frontEnd.projection().weights())
        });
    }

    /** The envelope's own messages speak of models. */
    private static Saved open(byte[] state) throws IOException {
        try {
            return FORMAT.decode(
                    "state",
                    state,
                    in -> new Saved(
                            in.readInt(),
                            in.readBytes(),
                            in.version() < 2 ? Optional.empty() : Optional.of(SpeakerBias.Learned.readFrom(in)),
                            in.version() < 3 ? Optional.empty() : Optional.of(in.readFloat())));
        } catch (ModelException e) {
            throw e.reason() == ModelException.Reason.TOO_NEW
                    ? new IOException("the stream was saved by a later release; upgrade Sonorant", e)
                    : damaged(e);
        }
    }

    private static IOException damaged(IOException cause) {
        return new IOException("the saved stream is damaged; start a new stream", cause);
    }
}
