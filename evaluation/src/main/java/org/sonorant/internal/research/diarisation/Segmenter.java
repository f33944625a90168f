package org.sonorant.internal.research.diarisation;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.acoustic.AcousticScorer;
import org.sonorant.internal.acoustic.Matrices;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.frontend.FrontEnd;
import org.sonorant.internal.frontend.MelAnalyser;
import org.sonorant.internal.frontend.SpectralFeatures;
import org.sonorant.internal.lexicon.Lexicon;
import org.sonorant.internal.research.chains.Chain;
import org.sonorant.internal.research.chains.Inference;
import org.sonorant.internal.research.chains.TwoChains;
import org.sonorant.internal.research.coupled.CoupledModel;

/** Follows the speech chain and the environment chain through a recording (Karunatillake and Young 2003, section 7.3). */
public final class Segmenter {
    // Memory is bounded by taking so much at a time.
    private static final double BLOCK_SECONDS = 30;
    private static final double ENVIRONMENT_SECONDS = 5;
    private static final double LEAD_IN_SECONDS = 0.2;
    private static final double SMOOTHING_SECONDS = 0.5;
    private static final double SHORTEST_SECONDS = 0.3;
    // Frames overlap, so each holds only a part of the evidence that it claims.
    private static final double EVIDENCE_SCALE = 0.15;
    private static final double SPEECH_SHARE = 0.3;

    private final FrontEnd frontEnd;
    private final CoupledModel.Surroundings surroundings;
    private final Inference inference;
    private final List<Fahmm> mixed;
    private final Chain speech;
    private final Chain environment;
    private final SpeakerEmbedder embedder;

    public Segmenter(FrontEnd frontEnd, CoupledModel model, Inference inference) {
        this.frontEnd = frontEnd;
        this.inference = inference;
        surroundings = model.surroundings();
        mixed = surroundings.mix(model.phones().sounds());
        int phones = model.phones().sounds().stateCount();
        double[][] transitions = new double[phones][];
        Arrays.setAll(transitions, phone -> Matrices.doubles(model.phones().transitions(), phone * phones, phones));
        speech = new Chain(Chain.sticky(phones, 1).initial(), transitions);
        environment = Chain.sticky(mixed.size(), Math.pow(frames(ENVIRONMENT_SECONDS), -2));
        embedder = new SpeakerEmbedder(model);
    }

    /** Reads a source to its end. */
    public List<Segment> segment(AudioSource source) throws IOException {
        List<Segment> segments = new ArrayList<>();
        List<float[]> spectra = new ArrayList<>();
        MelAnalyser analyser = new MelAnalyser(frontEnd.spectrum());
        AudioSource audio = source.resampledTo(frontEnd.spectrum().sampleRate());
        float[] second = new float[audio.sampleRate()];
        long done = 0;
        for (int count = 0; count >= 0; ) {
            count = audio.read(second, 0, second.length);
            analyser.accept(second, 0, Math.max(0, count), spectrum -> spectra.add(spectrum.clone()));
            if (spectra.size() >= (count < 0 ? 1 : frames(BLOCK_SECONDS))) {
                label(spectra, done).forEach(segment -> append(segment, segments));
                done += spectra.size();
                spectra.clear();
            }
        }
        return segments;
    }

    /**
     * Each second is normalised by little more than itself. A running mean would carry the last environment into the
     * next, and they were all learned from cold starts.
     */
    private List<float[]> features(List<float[]> spectra) {
        int size = frontEnd.spectral().size();
        int context = frontEnd.contextFrames();
        List<float[]> frames = new ArrayList<>();
        while (frames.size() < spectra.size()) {
            int end = Math.min(spectra.size(), frames.size() + frames(1));
            int start = Math.max(0, frames.size() - frames(LEAD_IN_SECONDS));
            SpectralFeatures.Converter normaliser = frontEnd.spectral().newConverter();
            float[] cepstra = new float[size * (end - start + 2 * context)];
            for (int time = start - context, at = 0; at < cepstra.length; time++, at += size) {
                normaliser.apply(spectra.get(Math.max(0, Math.min(spectra.size() - 1, time))), cepstra, at);
            }
            while (frames.size() < end) {
                float[] frame = new float[frontEnd.dimension()];
                frontEnd.projection().apply(cepstra, size * (frames.size() - start), frame, 0);
                frames.add(frame);
            }
        }
        return frames;
    }

    private List<Segment> label(List<float[]> spectra, long firstFrame) {
        List<float[]> frames = features(spectra);
        TwoChains.Marginals found = inference.infer(new TwoChains(speech, environment, evidence(frames)));
        List<Segment> runs = new ArrayList<>();
        int reach = frames(SMOOTHING_SECONDS) / 2;
        for (int time = 0; time < frames.size(); time++) {
            int from = Math.max(0, time - reach);
            int to = Math.min(frames.size(), time + reach + 1);
            Segment frame = new Segment(
                    (firstFrame + time) / frontEnd.framesPerSecond(),
                    (firstFrame + time + 1) / frontEnd.framesPerSecond(),
                    1 - mean(found.first(), from, to, Lexicon.SILENCE) > SPEECH_SHARE,
                    surroundings.likeliestName(state -> mean(found.second(), from, to, state)),
                    embedder.of(spectra.get(time), found.first()[time], found.second()[time]));
            if (runs.isEmpty() || !last(runs).isLike(frame)) {
                runs.add(frame);
            } else {
                runs.set(runs.size() - 1, last(runs).extendedBy(frame));
            }
        }
        return runs;
    }

    private double[][] evidence(List<float[]> frames) {
        double[][] evidence = new double[frames.size()][speech.size() * mixed.size()];
        for (int state = 0; state < mixed.size(); state++) {
            AcousticScorer scorer = mixed.get(state).newScorer();
            for (int time = 0; time < evidence.length; time++) {
                scorer.begin(frames.get(time), 0);
                for (int phone = 0; phone < speech.size(); phone++) {
                    evidence[time][phone * mixed.size() + state] = EVIDENCE_SCALE * scorer.logLikelihood(phone);
                }
            }
        }
        return evidence;
    }

    /** A run that is too short to mean anything joins the one before it. */
    private static void append(Segment run, List<Segment> segments) {
        if (!segments.isEmpty() && (last(segments).isLike(run) || run.seconds() < SHORTEST_SECONDS)) {
            segments.set(segments.size() - 1, last(segments).extendedBy(run));
        } else {
            segments.add(run);
        }
    }

    private static Segment last(List<Segment> segments) {
        return segments.get(segments.size() - 1);
    }

    private static double mean(double[][] marginals, int from, int to, int state) {
        double sum = 0;
        for (int time = from; time < to; time++) {
            sum += marginals[time][state];
        }
        return sum / (to - from);
    }

    private int frames(double seconds) {
        return (int) (seconds * frontEnd.framesPerSecond());
    }
}
