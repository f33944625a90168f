package org.sonorant.internal.call;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.sonorant.audio.RawFormat;
import org.sonorant.internal.audio.RawDoubt;
import org.sonorant.internal.stream.PushedAudio;

/** The doubts about one call's audio, in the same words at every entrance. Any thread may add one. */
public final class Warnings {
    static final double SHORTEST_WORD_SECONDS = 0.3;

    private final String name;
    private final Optional<RawFormat> claimed;
    private final Consumer<String> out;
    private volatile boolean hasAny;

    /** Takes what to call the audio, its format if that is only the user's word, and who hears each line. */
    public Warnings(String name, Optional<RawFormat> claimed, Consumer<String> out) {
        this.name = name;
        this.claimed = claimed;
        this.out = out;
    }

    /** Returns warnings that nobody hears, for a program that asks its source itself. */
    public static Warnings unheard() {
        return new Warnings("", Optional.empty(), line -> {});
    }

    public void add(String line) {
        hasAny = true;
        out.accept(line);
    }

    public boolean hasAny() {
        return hasAny;
    }

    /** Notes that one was given before the call was resumed. */
    public void noteEarlier() {
        hasAny = true;
    }

    RawDoubt doubt(RawFormat format) {
        return new RawDoubt(name, format, this::add);
    }

    /** Says of a client's samples what a file's reader says of its own at their end. What is misread has any level. */
    void judgeSamples(List<Channel> channels, boolean isEach) {
        if (!hasAny) {
            for (Channel channel : channels) {
                PushedAudio input = channel.stream().input();
                input.mixer().advice(name).ifPresent(this::add);
                input.levels()
                        .judge(isEach ? name + "#" + channel.number() : name)
                        .ifPresent(this::add);
            }
        }
    }

    /** Names the likely cause of a call without words, unless another warning has. */
    void explainSilence(List<Channel> channels, double seconds, boolean hasGrammar) {
        if (!hasAny && channels.stream().allMatch(channel -> channel.stream().utterances() == 0)) {
            boolean isSilent = channels.stream()
                    .allMatch(channel -> channel.stream().input().levels().isSilent());
            add(String.format(
                    Locale.ROOT, "%s: no words in %.1f s; %s", name, seconds, cause(seconds, isSilent, hasGrammar)));
        }
    }

    private String cause(double seconds, boolean isSilent, boolean hasGrammar) {
        if (seconds < SHORTEST_WORD_SECONDS) {
            return "it is too short to hold one";
        } else if (isSilent) {
            return "it is silent, so check the microphone, the channel or the track";
        }
        String otherwise = hasGrammar ? "nothing in it fits the grammar" : "it may be music, noise or another language";
        return otherwise
                + claimed.map(format ->
                                ", or the rate or the channels of " + format + " may be wrong (telephones use 8000 Hz)")
                        .orElse(hasGrammar ? "" : ", or play at the wrong speed");
    }
}
