package org.sonorant.internal.research.coupled;

/**
 * One state of the environment chain: a noise at one level. Several may have the same name.
 *
 * @param channel the cepstra h that are added to speech
 * @param noise the mean cepstra u of the noise
 * @param noiseVariances of those cepstra, their slopes and their curvatures
 */
public record Environment(String name, float[] channel, float[] noise, float[] noiseVariances) {
    // In every band this is far below the normaliser's floor.
    private static final float INAUDIBLE = -500;

    public Environment {
        if (channel.length != noise.length || noiseVariances.length != Mixing.ORDERS * noise.length) {
            throw new IllegalArgumentException("an environment's channel and noise differ in their dimensions");
        }
    }

    /** Returns the environment that leaves speech as it is. */
    public static Environment clean(int cepstra) {
        float[] noise = new float[cepstra];
        noise[0] = INAUDIBLE;
        return new Environment("clean", new float[cepstra], noise, new float[Mixing.ORDERS * cepstra]);
    }
}
