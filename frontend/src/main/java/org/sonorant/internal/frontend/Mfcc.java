package org.sonorant.internal.frontend;

import java.util.Arrays;

/** Mel-frequency cepstral coefficients, after online cepstral mean normalisation (CMVN without the variance). */
public record Mfcc(CmnSettings normaliser, int size) implements SpectralFeatures {
    public Mfcc {
        int bands = normaliser.priorLogSpectrum().length;
        if (size < 1 || size > bands) {
            throw new IllegalArgumentException("the cepstra must fit " + bands + " mel bands");
        }
    }

    @Override
    public int bands() {
        return normaliser.priorLogSpectrum().length;
    }

    @Override
    public int fingerprint() {
        return Arrays.hashCode(normaliser.priorLogSpectrum());
    }

    @Override
    public Converter newConverter() {
        return new OnlineCmn(normaliser, size);
    }
}
