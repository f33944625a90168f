package org.sonorant.internal.frontend;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** What a front end makes of each log mel spectrum, before neighbours are spliced. */
public sealed interface SpectralFeatures permits Mfcc, QuantisedLogMel {
    /** Converts the spectra of one stream. One that learns nothing from them has nothing to save. */
    interface Converter {
        void apply(float[] logSpectrum, float[] values, int offset);

        default void save(DataOutput out) throws IOException {}

        default void restore(DataInput in) throws IOException {}

        /** Saves how much of the recent sound may have been speech. Early formats lack it, so it is kept apart. */
        default void saveActivity(DataOutput out) throws IOException {}

        default void restoreActivity(DataInput in) throws IOException {}
    }

    int bands();

    /** Returns how many values a spectrum gives. */
    int size();

    /** Returns a number that tells these features from others. Saved streams hold it, so it must never change. */
    int fingerprint();

    Converter newConverter();
}
