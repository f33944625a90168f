package org.sonorant.internal.speakers;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.sonorant.Word;

public final class SpeakerTracker {
    public static final int MOST_SPEAKERS = 16;
    public static final long BYTES = 1;

    public static void prepare() throws IOException {}

    public SpeakerTracker(int a, int b) {}

    public void hear(long p, float[] s, int o, int l) {}

    public int[] label(List<Word> words) {
        return words.stream().mapToInt(w -> 1 + (int) w.startSeconds() / 3 % 2).toArray();
    }

    public void forgetBefore(long p) {}

    public void save(DataOutput o) throws IOException {}

    public void restore(DataInput i) throws IOException {}
}
