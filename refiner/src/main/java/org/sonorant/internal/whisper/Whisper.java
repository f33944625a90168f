package org.sonorant.internal.whisper;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sonorant.internal.checkpoint.JsonObject;
import org.sonorant.internal.checkpoint.ModelFolder;
import org.sonorant.internal.transcriber.Hints;
import org.sonorant.internal.transcriber.Hypotheses;
import org.sonorant.internal.transcriber.Hypothesis;
import org.sonorant.internal.transcriber.Transcriber;
import org.sonorant.internal.transcriber.Trust;

/** A Whisper model with its weights in 8 bits. */
public final class Whisper implements Transcriber {
    public static final Trust TRUST = new Trust(
            new Trust.DisputeWeights(
                    new Trust.Acoustic(1.2, 0.3),
                    new Trust.Acoustic(2.8, 1.47),
                    new Trust.Acoustic(-2.5, 0.3),
                    2.8,
                    -0.57,
                    3.15,
                    0),
            new Trust.ConfidenceWeights(1.1, 0.6, 0.4),
            new Trust.ConfidenceWeights(0, 0.65, 0));
    // A text that needs more tokens than these is a loop.
    private static final int SPARE_TOKENS = 24;
    private static final int TOKENS_PER_WORD = 3;
    private static final int FRAME_SAMPLES = AudioEncoder.STRIDE * LogMel.STEP_SAMPLES;
    private static final int MOST_PREVIOUS_TOKENS = 32;
    private static final double NO_SPEECH = 0.6;
    private static final Pattern GAP = Pattern.compile("[\\p{Z}\\p{Cc}\\x{fffd}]+");

    /**
     * How much work a transcription gets.
     *
     * @param silenceStride one in so many frames of the silence after the speech is computed
     */
    record Effort(int beamWidth, int silenceStride) {
        static final Effort USUAL = new Effort(BeamSearch.WIDEST, 16);
        /** Greedy, over the whole window, as the transformers library decodes. */
        static final Effort REFERENCE = new Effort(1, 1);
    }

    private final WhisperConfig config;
    private final Tokenizer tokenizer;
    private final TokenRules rules;
    private final AudioEncoder encoder;
    private final TextDecoder decoder;
    private final LogMel features;
    private final Queue<Scratch> spare = new ConcurrentLinkedQueue<>();

    /** Takes its {@code config.json}. What does not fit that is an IllegalArgumentException. */
    public Whisper(ModelFolder folder, JsonObject json) throws IOException {
        config = WhisperConfig.of(json);
        Optional<Path> generation = folder.find("generation_config.json");
        JsonObject settings = generation.isPresent() ? JsonObject.read(generation.get()) : json;
        Weights weights = Weights.of(folder.tensors(), config.width());
        encoder = AudioEncoder.of(weights.within("encoder"), config);
        decoder = TextDecoder.of(weights.within("decoder"), config, json.flag("tie_word_embeddings", true));
        tokenizer = Tokenizer.load(folder, config.vocabulary());
        rules = TokenRules.of(settings, tokenizer, config.vocabulary());
        features = new LogMel(config.bands(), AudioEncoder.STRIDE * config.audioPositions());
    }

    @Override
    public int windowSamples() {
        return config.audioPositions() * FRAME_SAMPLES;
    }

    @Override
    public boolean punctuates() {
        return true;
    }

    @Override
    public Trust trust() {
        return TRUST;
    }

    @Override
    public Hypotheses transcribe(float[] samples, Hints hints) {
        int mostTokens = SPARE_TOKENS + TOKENS_PER_WORD * hints.words();
        return new Hypotheses(transcribe(samples, hints.previous(), mostTokens, Effort.USUAL), Optional.empty());
    }

    List<Hypothesis> transcribe(float[] samples, String previous, int mostTokens, Effort effort) {
        Scratch scratch = Objects.requireNonNullElseGet(spare.poll(), this::newScratch);
        BeamSearch search = search(samples, previous, mostTokens, effort, scratch);
        List<BeamSearch.Text> texts = search.noSpeechProbability() > NO_SPEECH ? List.of() : search.run();
        spare.add(scratch);
        return texts.stream().map(this::hypothesis).toList();
    }

    Scratch newScratch() {
        return new Scratch(config, Math.max(encoder.widest(), decoder.widest()));
    }

    Tokenizer tokenizer() {
        return tokenizer;
    }

    LogMel features() {
        return features;
    }

    /** Leaves the encoder's output in the scratch's residuals. */
    Window encode(float[] samples, Effort effort, Scratch scratch) {
        if (samples.length > windowSamples()) {
            throw new IllegalArgumentException(samples.length + " samples do not fit the window");
        }
        Window window = Window.of(samples.length / FRAME_SAMPLES, config.audioPositions(), effort.silenceStride());
        encoder.encode(features.of(samples), window, scratch);
        return window;
    }

    BeamSearch search(float[] samples, String previous, int mostTokens, Effort effort, Scratch scratch) {
        decoder.listen(encode(samples, effort, scratch), scratch);
        return new BeamSearch(decoder, rules, scratch, effort.beamWidth(), prompt(previous), mostTokens);
    }

    private int[] prompt(String previous) {
        if (previous.isBlank()) {
            return rules.start();
        }
        int[] tokens = tokenizer.encode(" " + previous.strip());
        int kept = Math.min(tokens.length, Math.min(MOST_PREVIOUS_TOKENS, config.textPositions() / 2));
        return IntStream.concat(
                        IntStream.concat(
                                IntStream.of(rules.previous()),
                                Arrays.stream(tokens, tokens.length - kept, tokens.length)),
                        Arrays.stream(rules.start()))
                .toArray();
    }

    private Hypothesis hypothesis(BeamSearch.Text text) {
        List<Hypothesis.Written> words = new ArrayList<>();
        ByteArrayOutputStream word = new ByteArrayOutputStream();
        double ofWord = 0;
        double before = 0;
        for (BeamSearch.Text step : text.steps()) {
            byte[] bytes = step.token() == rules.end() ? new byte[] {' '} : tokenizer.bytes(step.token());
            if (bytes.length > 0 && bytes[0] == ' ') {
                for (String part : GAP.split(word.toString(UTF_8))) {
                    if (!part.isEmpty()) {
                        words.add(new Hypothesis.Written(part, ofWord));
                    }
                }
                word.reset();
                ofWord = 0;
            }
            word.writeBytes(bytes);
            // Doubt about a comma is no doubt about the word.
            if (new String(bytes, UTF_8).chars().anyMatch(Character::isLetterOrDigit)) {
                ofWord += step.logProbability() - before;
            }
            before = step.logProbability();
        }
        return new Hypothesis(words, text.logProbability());
    }
}
