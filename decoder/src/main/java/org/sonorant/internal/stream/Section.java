package org.sonorant.internal.stream;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * A named part of a saved stream. A part that a saved stream lacks starts as in a new stream, so a new part needs a new
 * name and no new version of the format.
 *
 * @param portable whether it still holds under a model with a later front end
 */
public record Section(String name, boolean portable, Saver saver, Restorer restorer) {
    static final String UTTERANCES = "utterances";
    static final String POSITION = "position";
    static final String FEATURES = "features";
    static final String ACTIVITY = "activity";
    static final String SPEAKER_BIAS = "speaker bias";

    public interface Saver {
        void save(DataOutput out) throws IOException;
    }

    public interface Restorer {
        void restore(DataInput in) throws IOException;
    }
}
