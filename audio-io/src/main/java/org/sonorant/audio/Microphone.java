package org.sonorant.audio;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A microphone, recording from the moment it is opened. It runs at 16 kHz if the device can, and otherwise at the
 * device's own rate. The system holds only about 100 ms of audio, so one thread should do little else than read it.
 */
public final class Microphone implements AudioSource {
    private final String name;
    private final LineSource line;

    Microphone(String name, LineSource line) {
        this.name = name;
        this.line = line;
    }

    /**
     * Opens the system's default microphone.
     *
     * @throws AudioException if there is none, or it is busy or forbidden
     */
    public static Microphone open() throws IOException {
        return CaptureDevices.ofSystem().openDefault();
    }

    /**
     * Opens one of the {@link #devices}.
     *
     * @param deviceName its name, or a part of it that fits no other device, in any letter case
     * @throws AudioException if there is no such device, or it is busy or forbidden
     */
    public static Microphone open(String deviceName) throws IOException {
        return CaptureDevices.ofSystem().open(deviceName);
    }

    /**
     * Opens a device with both its sides, for {@link #eachChannel}.
     *
     * @param deviceName as for {@link #open(String)}, or null for the default
     * @throws AudioException as {@link #open(String)} does, or if the device has one channel
     */
    public static Microphone openStereo(@Nullable String deviceName) throws IOException {
        CaptureDevices devices = CaptureDevices.ofSystem().inStereo();
        return deviceName == null ? devices.openDefault() : devices.open(deviceName);
    }

    /** Returns the names of the devices that can record now, the default first. */
    public static List<String> devices() {
        return CaptureDevices.ofSystem().names();
    }

    /** Returns the name of the device, as {@link #devices} gives it. */
    public String name() {
        return name;
    }

    /**
     * Estimates how many samples the system has dropped because they were not read in time. Silence was put in their
     * place, so later times stay true. Any thread may call this.
     */
    public long lostSamples() {
        return line.lostSamples();
    }

    @Override
    public int sampleRate() {
        return line.sampleRate();
    }

    /**
     * {@inheritDoc}
     *
     * @throws AudioException if the device stops delivering, as it does when it is unplugged
     * @throws java.io.InterruptedIOException if the thread is interrupted while it waits
     */
    @Override
    public int read(float[] samples, int offset, int length) throws IOException {
        return line.read(samples, offset, length);
    }

    @Override
    public int channels() {
        return line.channels();
    }

    @Override
    public List<AudioSource> eachChannel() {
        return line.eachChannel();
    }

    @Override
    public void onWarning(Consumer<String> handler) {
        line.onWarning(handler);
    }

    @Override
    public boolean isLive() {
        return true;
    }

    /** Releases the device. Any thread may call this, and a {@link #read} that is waiting then returns -1. */
    @Override
    public void close() {
        line.close();
    }
}
