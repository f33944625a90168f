package org.sonorant.audio;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.function.Predicate;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.TargetDataLine;

/** A sound card whose buffer the test fills. Like a real one, it drops what does not fit. */
final class FakeDevice {
    private final Mixer.Info info;
    private final Predicate<AudioFormat> accepts;
    private int waiting;
    int bufferSize;
    int bytesAfterRestart;
    byte level = 0x40;
    volatile boolean open;

    FakeDevice(String name, Predicate<AudioFormat> accepts) {
        this.info = new Mixer.Info(name, "", "", "") {};
        this.accepts = accepts;
    }

    void capture(int bytes) {
        waiting = Math.min(bufferSize, waiting + bytes);
    }

    Mixer mixer() {
        return proxy(Mixer.class, (self, method, arguments) -> switch (method.getName()) {
            case "getMixerInfo" -> info;
            case "isLineSupported" -> true;
            case "getLine" -> line();
            default -> throw new UnsupportedOperationException(method.getName());
        });
    }

    TargetDataLine line() {
        return proxy(TargetDataLine.class, (self, method, arguments) -> {
            switch (method.getName()) {
                case "open" -> open((AudioFormat) arguments[0], (int) arguments[1]);
                case "close" -> open = false;
                case "start" -> waiting = 0;
                case "flush" -> waiting = bytesAfterRestart;
                case "available" -> {
                    return waiting;
                }
                case "getBufferSize" -> {
                    return bufferSize;
                }
                case "read" -> {
                    return read((byte[]) arguments[0], (int) arguments[2]);
                }
                default -> throw new UnsupportedOperationException(method.getName());
            }
            return null;
        });
    }

    private void open(AudioFormat format, int size) throws LineUnavailableException {
        if (!accepts.test(format)) {
            throw new LineUnavailableException("line with format " + format + " not supported.");
        }
        bufferSize = size;
        open = true;
    }

    private int read(byte[] bytes, int length) {
        Arrays.fill(bytes, 0, length, level);
        waiting -= length;
        return length;
    }

    private static <T> T proxy(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(FakeDevice.class.getClassLoader(), new Class<?>[] {type}, handler));
    }
}
