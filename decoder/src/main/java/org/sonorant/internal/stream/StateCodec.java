package org.sonorant.internal.stream;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.FileFormat;
import org.sonorant.internal.frontend.FeatureStream;
import org.sonorant.internal.frontend.FrontEnd;
import org.sonorant.model.ModelException;

/** Turns the {@linkplain Section sections} of a stream that is between utterances into bytes, and back. */
public final class StateCodec {
    private static final FileFormat FORMAT = new FileFormat("STRM", 4);

    private record Saved(int frontEnd, Map<String, byte[]> sections) {}

    private final FrontEnd frontEnd;
    private final int fingerprint;

    /** The search starts afresh with each utterance, so only the front end ties a state to a model. */
    public StateCodec(FrontEnd frontEnd) {
        this.frontEnd = frontEnd;
        fingerprint = frontEnd.fingerprint();
    }

    public byte[] save(FeatureStream features, FrameDecoder decoder, List<Section> more) {
        return FORMAT.encode(out -> {
            out.writeInt(fingerprint);
            out.writeList(sectionsOf(features, decoder, more), section -> {
                out.writeString(section.name());
                out.writeBytes(bytesOf(section));
            });
        });
    }

    public void restore(byte[] state, FeatureStream features, FrameDecoder decoder, List<Section> more)
            throws IOException {
        Saved saved = open(state);
        boolean sameFrontEnd = saved.frontEnd() == fingerprint;
        if (!sameFrontEnd && !frontEnd.lineage().contains(saved.frontEnd())) {
            throw new IOException(
                    "the stream was saved by a model with another front end; use that model, or start a new stream");
        }
        try {
            for (Section section : sectionsOf(features, decoder, more)) {
                byte[] bytes = saved.sections().get(section.name());
                if (bytes != null && (sameFrontEnd || section.portable())) {
                    section.restorer().restore(new DataInputStream(new ByteArrayInputStream(bytes)));
                }
            }
        } catch (IOException e) {
            throw damaged(e);
        }
    }

    private static List<Section> sectionsOf(FeatureStream features, FrameDecoder decoder, List<Section> more) {
        List<Section> sections = new ArrayList<>(List.of(
                new Section(
                        Section.POSITION,
                        true,
                        out -> out.writeLong(features.position()),
                        in -> features.skip(readPosition(in))),
                new Section(Section.FEATURES, false, features::save, features::restore),
                new Section(Section.ACTIVITY, false, features::saveActivity, features::restoreActivity)));
        sections.addAll(decoder.sections());
        sections.addAll(more);
        return sections;
    }

    private static long readPosition(DataInput in) throws IOException {
        long position = in.readLong();
        if (position < 0) {
            throw new IOException(position + " is no position");
        }
        return position;
    }

    private static byte[] bytesOf(Section section) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            section.saver().save(new DataOutputStream(bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** The envelope's own messages speak of models. */
    private static Saved open(byte[] state) throws IOException {
        try {
            return FORMAT.decode("state", state, in -> new Saved(in.readInt(), readSections(in)));
        } catch (ModelException e) {
            throw e.reason() == ModelException.Reason.TOO_NEW
                    ? new IOException("the stream was saved by a later release; upgrade Sonorant", e)
                    : damaged(e);
        }
    }

    private static Map<String, byte[]> readSections(BinaryReader in) {
        if (in.version() <= UnnamedSections.LAST_VERSION) {
            return UnnamedSections.read(in);
        }
        Map<String, byte[]> sections = new HashMap<>();
        for (int left = in.readCount(2 * Integer.BYTES); left > 0; left--) {
            sections.put(in.readString(), in.readBytes());
        }
        return sections;
    }

    private static IOException damaged(IOException cause) {
        return new IOException("the saved stream is damaged; start a new stream", cause);
    }
}
