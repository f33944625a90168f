package org.sonorant.audio;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.TargetDataLine;

/** Finds a recording device among Java Sound's mixers, and agrees on a format with it. */
final class CaptureDevices {
    private static final String ANY_DEVICE = "microphone";
    private static final Line.Info CAPTURE = new Line.Info(TargetDataLine.class);
    private static final int BUFFERS_PER_SECOND = 10;

    // Best first: no resampling, then the rates that keep the whole speech band.
    private static final int[] RATES = {16_000, 48_000, 44_100, 32_000, 96_000, 24_000, 22_050, 8_000};
    private static final List<Encoding> ENCODINGS = List.of(Encoding.S16, Encoding.S24, Encoding.S32);

    private final List<Mixer> mixers;
    private final DeviceAccess access;
    private final int leastChannels;

    CaptureDevices(List<Mixer> mixers, DeviceAccess access) {
        this(mixers, access, 1);
    }

    private CaptureDevices(List<Mixer> mixers, DeviceAccess access, int leastChannels) {
        this.leastChannels = leastChannels;
        this.mixers = mixers;
        this.access = access;
    }

    static CaptureDevices ofSystem() {
        List<Mixer> mixers = Arrays.stream(AudioSystem.getMixerInfo())
                .map(AudioSystem::getMixer)
                .toList();
        return new CaptureDevices(mixers, DeviceAccess.of(Path.of("/dev/snd")));
    }

    CaptureDevices inStereo() {
        return new CaptureDevices(mixers, access, 2);
    }

    List<String> names() {
        return recorders().stream().map(CaptureDevices::nameOf).toList();
    }

    /** Opens the first device, which on every platform is Java Sound's alias for the system's choice. */
    Microphone openDefault() throws AudioException {
        List<Mixer> recorders = recorders();
        if (recorders.isEmpty()) {
            throw access == DeviceAccess.NONE_SEEN
                    ? new AudioException(ANY_DEVICE, "none was found", "plug one in, or check the sound settings")
                    : refusal(ANY_DEVICE);
        }
        return negotiate(recorders.get(0));
    }

    Microphone open(String name) throws AudioException {
        List<Mixer> matches = matching(recorders(), name);
        if (matches.size() == 1) {
            return negotiate(matches.get(0));
        }
        if (matches.size() > 1) {
            throw new AudioException(name, "several microphones match", "choose one of " + quoted(matches));
        }
        // ALSA lists a busy device, but with no formats and so as unable to record.
        if (!matching(mixers, name).isEmpty() || access == DeviceAccess.FORBIDDEN) {
            throw refusal(name);
        }
        String wayOut = recorders().isEmpty() ? "plug one in" : "choose one of " + quoted(recorders());
        throw new AudioException(name, "no such microphone", wayOut);
    }

    private List<Mixer> recorders() {
        return mixers.stream().filter(mixer -> mixer.isLineSupported(CAPTURE)).toList();
    }

    private Microphone negotiate(Mixer mixer) throws AudioException {
        for (int rate : RATES) {
            for (Encoding encoding : ENCODINGS) {
                for (int channels = leastChannels; channels <= 2; channels++) {
                    try {
                        return start(mixer, encoding, rate, channels);
                    } catch (LineUnavailableException | IllegalArgumentException e) {
                        // Any refusal is worded as an unsupported format, so the next format may still do.
                    } catch (SecurityException e) {
                        throw new AudioException(nameOf(mixer), "permission denied", "allow Java to record audio")
                                .because(e);
                    }
                }
            }
        }
        throw leastChannels == 1
                ? refusal(nameOf(mixer))
                : new AudioException(nameOf(mixer), "the device is busy or has one channel", "choose a stereo one");
    }

    private static Microphone start(Mixer mixer, Encoding encoding, int rate, int channels)
            throws LineUnavailableException {
        RawFormat format = new RawFormat(encoding, ByteOrder.LITTLE_ENDIAN, rate, channels);
        TargetDataLine line = (TargetDataLine) mixer.getLine(CAPTURE);
        line.open(
                new AudioFormat((float) rate, Byte.SIZE * encoding.bytes(), channels, true, false),
                rate / BUFFERS_PER_SECOND * format.bytesPerFrame());
        line.start();
        return new Microphone(nameOf(mixer), new LineSource(line, format, nameOf(mixer), System::nanoTime));
    }

    private AudioException refusal(String name) {
        return switch (access) {
            case FORBIDDEN ->
                new AudioException(name, "permission denied", "add this user to the audio group and log in again");
            case ALLOWED ->
                new AudioException(
                        name,
                        "the device is busy or cannot record",
                        "close the program that uses it or choose another");
            case NONE_SEEN ->
                new AudioException(
                        name,
                        "the device is busy or recording is not allowed",
                        "close the program that uses it, or allow the microphone in the privacy settings");
        };
    }

    private static List<Mixer> matching(List<Mixer> candidates, String name) {
        String part = name.toLowerCase(Locale.ROOT);
        for (Mixer mixer : candidates) {
            if (nameOf(mixer).equalsIgnoreCase(name)) {
                return List.of(mixer);
            }
        }
        return candidates.stream()
                .filter(mixer -> nameOf(mixer).toLowerCase(Locale.ROOT).contains(part))
                .toList();
    }

    private static String quoted(List<Mixer> mixers) {
        return String.join(
                ", ", mixers.stream().map(mixer -> "'" + nameOf(mixer) + "'").toList());
    }

    private static String nameOf(Mixer mixer) {
        return mixer.getMixerInfo().getName();
    }
}
