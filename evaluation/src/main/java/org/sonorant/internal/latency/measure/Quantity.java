package org.sonorant.internal.latency.measure;

import java.util.ArrayList;
import java.util.List;

/** A delay that is measured, under the name that gates and reports use. */
public record Quantity(String name, String description) {
    public static final Quantity STARTED = new Quantity("started", "start of speech to speech_started");
    public static final Quantity PARTIAL = new Quantity("partial", "start of speech to first partial");
    public static final Quantity SHOWN = new Quantity("shown", "word end to first shown right");
    public static final Quantity STABLE = new Quantity("stable", "word end to stable");
    public static final Quantity FINAL = new Quantity("final", "end of speech to final");
    public static final Quantity REVISION = new Quantity("revision", "end of speech to revision");
    public static final Quantity RESPONSE = new Quantity("response", "chunk in to event out");

    /** The delays that have a part in audio time and a part in wall time. */
    public static final List<Quantity> OF_SPEECH = List.of(SHOWN, STABLE, FINAL, REVISION, STARTED, PARTIAL);

    /** Returns what a replay measures. Without pacing that is audio time alone. */
    public static List<Quantity> all(List<String> stages, boolean paced) {
        if (!paced) {
            return OF_SPEECH.stream().map(Quantity::audio).toList();
        }
        List<Quantity> all = new ArrayList<>();
        OF_SPEECH.forEach(whole -> all.addAll(List.of(whole, whole.audio(), whole.wall())));
        all.add(RESPONSE);
        stages.forEach(stage -> all.addAll(List.of(waitFor(stage), workOf(stage))));
        return all;
    }

    public static Quantity waitFor(String stage) {
        return new Quantity(stage + ".wait", "waiting for the stage");
    }

    public static Quantity workOf(String stage) {
        return new Quantity(stage + ".work", "working in the stage");
    }

    public Quantity audio() {
        return new Quantity(name + ".audio", description + ", audio time");
    }

    public Quantity wall() {
        return new Quantity(name + ".wall", description + ", wall time");
    }
}
