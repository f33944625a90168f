package org.sonorant.internal.server.socket;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonorant.audio.RawFormat;
import org.sonorant.internal.server.session.Refusal;

/** Notices a file that is sent in place of raw samples, which would give wrong words or none, and no reason. */
final class FileHeader {
    // WebM and MP4 are what a browser's MediaRecorder makes.
    private static final Pattern COMPRESSED =
            Pattern.compile("\\x1AE\\xDF\\xA3|....ftyp|OggS|fLaC|ID3[\\x02-\\x04]", Pattern.DOTALL);
    // The group is the start of the format chunk: encoding, channels, rate, bytes a second and bytes a frame.
    private static final Pattern WAV = Pattern.compile("RIFF....WAVE.*?fmt ....(.{14})", Pattern.DOTALL);
    private static final int SEARCHED_BYTES = 1024;

    private FileHeader() {}

    /** Checks a stream's first message. A WAV header that agrees with the layout is only a click, and passes. */
    static void check(byte[] message, RawFormat layout, String wayOut) throws Refusal {
        String start = new String(message, 0, Math.min(message.length, SEARCHED_BYTES), StandardCharsets.ISO_8859_1);
        if (COMPRESSED.matcher(start).lookingAt()) {
            throw new Refusal(Refusal.Kind.BAD_AUDIO, "this is the start of a compressed file; " + wayOut);
        }
        Matcher wav = WAV.matcher(start);
        if (!wav.lookingAt()) {
            return;
        }
        ByteBuffer header = ByteBuffer.wrap(message).slice(wav.start(1), 14).order(ByteOrder.LITTLE_ENDIAN);
        int channels = Math.max(1, header.getChar(2));
        int rate = header.getInt(4);
        int bytesPerFrame = header.getChar(12);
        if (rate != layout.sampleRate() || channels != layout.channels() || bytesPerFrame != layout.bytesPerFrame()) {
            throw new Refusal(
                    Refusal.Kind.BAD_AUDIO,
                    "this is a WAV file of " + rate + " Hz, " + Byte.SIZE * bytesPerFrame / channels + " bits and "
                            + (channels == 1 ? "1 channel" : channels + " channels") + ", but the stream is " + layout
                            + "; " + wayOut);
        }
    }
}
