package org.sonorant.internal.batch;

import java.io.IOException;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.frontend.FeatureStream;
import org.sonorant.internal.frontend.FrameSink;
import org.sonorant.internal.frontend.FrontEnd;

/** The front end alone over a whole source, for work that needs frames and no search. */
public final class SourceFeatures {
    private SourceFeatures() {}

    /** Runs a source through a front end until it ends or has given more than so many samples, and returns how many. */
    public static long stream(AudioSource source, FrontEnd frontEnd, long mostSamples, FrameSink sink)
            throws IOException {
        FeatureStream stream = new FeatureStream(frontEnd, sink);
        AudioSource audio = source.resampledTo(frontEnd.spectrum().sampleRate());
        float[] second = new float[audio.sampleRate()];
        for (int count; stream.position() <= mostSamples && (count = audio.read(second, 0, second.length)) >= 0; ) {
            stream.queue(second, 0, count);
        }
        stream.flush();
        return stream.position();
    }
}
