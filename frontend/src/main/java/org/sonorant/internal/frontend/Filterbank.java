package org.sonorant.internal.frontend;

/** Whose conventions a log mel spectrum follows. */
public enum Filterbank {
    /** Pre-emphasis, Povey's window, and triangles of equal height on HTK's mel scale. */
    KALDI {
        @Override
        double mel(double hertz) {
            return StrictMath.log1p(hertz / 700);
        }

        @Override
        double hertz(double mel) {
            return 700 * StrictMath.expm1(mel);
        }

        @Override
        double taper(int sample, int windowSamples) {
            return StrictMath.pow(StrictMath.sin(Math.PI * sample / (windowSamples - 1)), 1.7);
        }

        @Override
        double weight(double hertz, double centreMel, double widthMels, double padding) {
            return 1 - Math.abs(mel(hertz) - centreMel) / widthMels;
        }

        @Override
        void prepare(float[] window, float[] taper, float[] tapered) {
            float sum = 0;
            for (float sample : window) {
                sum += sample;
            }
            float offset = (1 - PRE_EMPHASIS) * sum / window.length;
            for (int i = 1; i < window.length; i++) {
                tapered[i] = taper[i] * (window[i] - PRE_EMPHASIS * window[i - 1] - offset);
            }
        }

        @Override
        public double emphasisAt(double cyclesPerSample) {
            return 1 + PRE_EMPHASIS * (PRE_EMPHASIS - 2 * Math.cos(2 * Math.PI * cyclesPerSample));
        }
    },

    /** A Hann window, and triangles of equal area on Slaney's mel scale. Unlike Whisper, it removes a DC offset. */
    WHISPER {
        @Override
        double mel(double hertz) {
            return hertz < 1000 ? 3 * hertz / 200 : 15 + 27 * StrictMath.log(hertz / 1000) / StrictMath.log(6.4);
        }

        @Override
        double hertz(double mel) {
            return mel < 15 ? 200 * mel / 3 : 1000 * StrictMath.pow(6.4, (mel - 15) / 27);
        }

        @Override
        double taper(int sample, int windowSamples) {
            return StrictMath.pow(StrictMath.sin(Math.PI * sample / windowSamples), 2);
        }

        @Override
        double weight(double hertz, double centreMel, double widthMels, double padding) {
            double low = hertz(centreMel - widthMels);
            double centre = hertz(centreMel);
            double high = hertz(centreMel + widthMels);
            double height = 2 / (high - low) / padding;
            return height * Math.min((hertz - low) / (centre - low), (high - hertz) / (high - centre));
        }

        @Override
        void prepare(float[] window, float[] taper, float[] tapered) {
            float sum = 0;
            for (int i = 0; i < window.length; i++) {
                sum += taper[i] * window[i];
            }
            float offset = 2 * sum / window.length;
            for (int i = 0; i < window.length; i++) {
                tapered[i] = taper[i] * (window[i] - offset);
            }
        }

        @Override
        public double emphasisAt(double cyclesPerSample) {
            return 1;
        }
    };

    private static final float PRE_EMPHASIS = 0.97f;

    abstract double mel(double hertz);

    abstract double hertz(double mel);

    abstract double taper(int sample, int windowSamples);

    /** Returns a band's weight for a bin of a transform that is {@code padding} times as long as the window. */
    abstract double weight(double hertz, double centreMel, double widthMels, double padding);

    /** Writes a window as the transform takes it. */
    abstract void prepare(float[] window, float[] taper, float[] tapered);

    /** Returns the factor by which pre-emphasis multiplies the power at a frequency. */
    public abstract double emphasisAt(double cyclesPerSample);
}
