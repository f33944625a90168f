package org.sonorant.audio;

import com.jcraft.jogg.Packet;

/** Decodes the packets of one logical Ogg stream. The codecs' libraries answer bad data with any unchecked exception. */
interface OggCodec {
    /** No packet of either codec yields more. */
    int MOST_SAMPLES = 8192;

    int sampleRate();

    int channels();

    /** Returns how many samples at the start are the encoder's delay. */
    int delay();

    /** Takes each packet after the first. Writes its samples and returns their number, which is 0 for a header. */
    int decode(Packet packet, Downmix downmix, float[] out);

    /** Tells whether the next packet is needed to know that the audio can be decoded. */
    default boolean awaitsHeader() {
        return false;
    }
}
