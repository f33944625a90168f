package org.sonorant.internal.frontend;

/** How samples are cut into frames and summed into mel bands. */
public record SpectrumSettings(
        int sampleRate,
        int windowSamples,
        int stepSamples,
        int bands,
        float lowHertz,
        float highHertz,
        Filterbank filterbank) {
    public static final SpectrumSettings WIDE_BAND =
            new SpectrumSettings(16_000, 400, 160, 32, 60, 7400, Filterbank.KALDI);
    public static final SpectrumSettings WHISPER =
            new SpectrumSettings(16_000, 400, 160, 80, 0, 8000, Filterbank.WHISPER);

    public SpectrumSettings {
        if (stepSamples < 1 || windowSamples < Math.max(stepSamples, 4) || windowSamples > 1 << 14) {
            throw new IllegalArgumentException("a window of " + windowSamples + " samples can't step " + stepSamples);
        }
        if (bands < 1 || bands > windowSamples || !(0 <= lowHertz && lowHertz < highHertz)) {
            throw new IllegalArgumentException(
                    bands + " mel bands can't span " + lowHertz + " to " + highHertz + " Hz");
        }
        if (2 * highHertz > sampleRate) {
            throw new IllegalArgumentException(highHertz + " Hz is above half the sample rate of " + sampleRate);
        }
    }

    public double framesPerSecond() {
        return (double) sampleRate / stepSamples;
    }

    public double centreHertz(int band) {
        return filterbank.hertz(centreMel(band));
    }

    /** Returns the band, with a fraction, that is centred on a frequency. */
    public double bandAt(double hertz) {
        return (filterbank.mel(hertz) - filterbank.mel(lowHertz)) / bandMels() - 1;
    }

    double bandMels() {
        return (filterbank.mel(highHertz) - filterbank.mel(lowHertz)) / (bands + 1);
    }

    double centreMel(int band) {
        return filterbank.mel(lowHertz) + (band + 1) * bandMels();
    }
}
