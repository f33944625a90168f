package org.sonorant;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.sonorant.audio.AudioSource;
import org.sonorant.audio.RawFormat;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.grammar.GrammarFile;
import org.sonorant.internal.pipeline.EncoderRings;
import org.sonorant.internal.stream.Engine;
import org.sonorant.internal.stream.PulledStream;
import org.sonorant.internal.stream.PushedAudio;
import org.sonorant.internal.task.AddedList;
import org.sonorant.internal.task.Dictionary;
import org.sonorant.internal.task.Task;
import org.sonorant.internal.text.UserText;

/** A loaded model. It is immutable, so load it once and share it among any number of streams and threads. */
public final class Recognizer {
    private final Engine engine;
    // Shared with all recognisers that are made from this one, so that their live streams share batches.
    private final EncoderRings rings;

    Recognizer(Engine engine) {
        this(engine, new EncoderRings(Runtime.getRuntime().availableProcessors()));
    }

    private Recognizer(Engine engine, EncoderRings rings) {
        this.engine = engine;
        this.rings = rings;
    }

    /** Loads the English model from the class path. */
    public static Recognizer english() throws IOException {
        return english(RecognizerOptions.defaults());
    }

    /** Loads the English model from the class path. */
    public static Recognizer english(RecognizerOptions options) throws IOException {
        return new Recognizer(Engine.load(ModelFiles.english(), options));
    }

    /** Does as {@link #englishLarge(RecognizerOptions)} with the default options. */
    public static Recognizer englishLarge() throws IOException {
        return englishLarge(RecognizerOptions.defaults());
    }

    /**
     * Loads the large English model from the class path. It needs a heap of 1 GB. The first call on a machine downloads
     * 2.4 GB from the Hugging Face hub, and tells the JDK's logger how far that has come.
     *
     * @throws IOException with one line that names the cause and the way out
     */
    public static Recognizer englishLarge(RecognizerOptions options) throws IOException {
        return new Recognizer(Engine.load(ModelFiles.englishLarge(), options));
    }

    /**
     * Loads a model from a folder or a jar. Unless a folder has that name, {@code english} and {@code english-large} are
     * the models on the class path.
     *
     * @throws org.sonorant.model.ModelException if it is missing, damaged, too old or too new
     */
    public static Recognizer load(Path model, RecognizerOptions options) throws IOException {
        return new Recognizer(Engine.load(ModelFiles.named(model), options));
    }

    /**
     * Returns a recogniser that hears only what a grammar allows, and rejects other speech. It shares this one's model.
     *
     * @param file JSGF, or a phrase on each line
     * @throws IOException with the file, the line and the cause of a mistake
     */
    public Recognizer withGrammar(Path file) throws IOException {
        return with(task().withGrammar(GrammarFile.read(file)));
    }

    /** Does as {@link #withGrammar(Path)} with the text of a grammar. */
    public Recognizer withGrammarText(String grammar) throws IOException {
        return with(task().withGrammar(UserText.of("grammar", grammar)));
    }

    /**
     * Returns a recogniser that knows further words. It shares this one's model. An entry that can't be used is left
     * out, and the JDK's logger is told its line and the cause.
     *
     * @param file on each line a word or a phrase, and after commas or tabs, if wanted, its phones and its boost
     * @throws IOException if the file can't be read, is too long, or has no entry that can be used
     */
    public Recognizer withWords(Path file) throws IOException {
        return withWords(file, AddedList.LOG);
    }

    /** Does as {@link #withWords(Path)}, but gives each warning to the caller. */
    public Recognizer withWords(Path file, Consumer<String> warnings) throws IOException {
        return with(task().withWords(UserText.read(file), warnings));
    }

    /** Does as {@link #withWords(Path)} with the lines of a list. */
    public Recognizer withWords(List<String> lines) throws IOException {
        return withWords(lines, AddedList.LOG);
    }

    /** Does as {@link #withWords(Path, Consumer)} with the lines of a list. */
    public Recognizer withWords(List<String> lines, Consumer<String> warnings) throws IOException {
        return with(task().withWords(UserText.of("words", String.join("\n", lines)), warnings));
    }

    /**
     * Tells whether a word can be pronounced, as those of a grammar must.
     *
     * @throws IOException if the model's lexicon can't be read
     */
    public boolean canPronounce(String word) throws IOException {
        Dictionary dictionary = task().dictionary();
        try {
            List<String> words = UserText.of("word", "").words(word, 1);
            return !words.isEmpty() && words.stream().allMatch(dictionary::canPronounce);
        } catch (IOException noWord) {
            return false;
        }
    }

    /**
     * Returns a recogniser that also {@linkplain RecognitionListener#onSpot reports} some phrases. It shares this one's model.
     *
     * @throws IOException if a phrase is empty or can't be pronounced
     */
    public Recognizer withSpotting(List<String> phrases) throws IOException {
        return with(task().withSpots(phrases));
    }

    /** Returns a recogniser whose finals list {@linkplain RecognizerOptions#withAlternatives alternatives}. It shares this one's model. */
    public Recognizer withAlternatives(int count) {
        return new Recognizer(engine.with(engine.options().withAlternatives(count)), rings);
    }

    /**
     * Returns a recogniser that follows each final with a {@linkplain RecognitionListener#onRevision revision}, and
     * whose other events stay the same. It shares this one's model. The revisions of a grammar's finals, and those of
     * {@linkplain RecognizerOptions#withDictation dictation}, repeat them.
     *
     * @throws IOException if the model's lexicon can't be read, or the model is not for 16 kHz
     */
    public Recognizer withRefiner(Refiner refiner) throws IOException {
        return new Recognizer(engine.with(refiner.model()), rings);
    }

    /** Tells whether its finals are followed by revisions. */
    public boolean refines() {
        return engine.refiner().isPresent();
    }

    /** Returns the number of samples a second that the model hears. Other rates are converted to it. */
    public int sampleRate() {
        return engine.sampleRate();
    }

    /**
     * Returns how much of a recording a stream should be given at once, to take the least CPU time. The large model then
     * reads its weights once for many frames. The events are the same for any length.
     */
    public Duration batchLength() {
        long samples = (long) engine.batchFrames() * engine.model().frontEnd().frameSamples();
        return Duration.ofSeconds(samples).dividedBy(sampleRate());
    }

    /** Opens a stream that has no threads, for mono audio at {@link #sampleRate()}. {@code name} appears in its results. */
    public RecognitionStream newStream(String name, RecognitionListener listener) {
        return newStream(name, PushedAudio.plainFormat(sampleRate()), listener);
    }

    /** Opens a stream that has no threads, for audio of any encoding and rate. It mixes the channels. */
    public RecognitionStream newStream(String name, RawFormat format, RecognitionListener listener) {
        return new RecognitionStream(new PulledStream(engine, name, format, PushedAudio.MIXED, listener));
    }

    /**
     * Opens a stream that is given all channels and hears one. For each side of a call, give the same audio to two.
     *
     * @param channel counts from 1, which is the left
     * @throws IllegalArgumentException if the format has no such channel
     */
    public RecognitionStream newStream(String name, RawFormat format, int channel, RecognitionListener listener) {
        if (channel < 1) {
            throw new IllegalArgumentException(PushedAudio.noSuchChannel(channel, format));
        }
        return new RecognitionStream(new PulledStream(engine, name, format, channel, listener));
    }

    /**
     * Opens a stream that goes on where another was {@linkplain RecognitionStream#save saved}, in the same format. Given
     * the rest of the audio, it sends the events that the other would have sent.
     *
     * @throws IOException if the state is damaged, from a later release, or from a model with another front end
     */
    public RecognitionStream resumeStream(String name, RecognitionListener listener, byte[] state) throws IOException {
        PulledStream stream =
                new PulledStream(engine, name, PushedAudio.plainFormat(sampleRate()), PushedAudio.MIXED, listener);
        stream.restore(state);
        return new RecognitionStream(stream);
    }

    /**
     * Recognises a source of any sample rate to its end, and closes it. This is
     * {@link #start(AudioSource, String, RecognitionListener) start} and then {@link Transcription#await()}.
     *
     * @throws IOException if the source fails; the words before that have been delivered
     * @throws InterruptedIOException if the thread is interrupted; the words of what was read have been delivered
     */
    public void transcribe(AudioSource source, String name, RecognitionListener listener) throws IOException {
        try (Transcription transcription = start(source, name, listener)) {
            transcription.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException(name + ": interrupted before the end of the audio");
        }
    }

    /**
     * Starts to recognise a source of any sample rate in the background, and closes it at the end. The listener is
     * called on a thread of its own. If it or the search is slow, a file waits, while a
     * {@linkplain AudioSource#isLive live} source is buffered for 20 seconds and then
     * {@linkplain RecognitionListener#onLoss loses audio}.
     *
     * @param name appears in the results
     */
    public Transcription start(AudioSource source, String name, RecognitionListener listener) {
        return start(AudioCapture.start(source, name), listener);
    }

    /**
     * Does as {@link #start(AudioSource, String, RecognitionListener)} with all that a capture has read and will read.
     *
     * @throws IllegalStateException if the capture has been given to a recogniser before
     */
    public Transcription start(AudioCapture capture, RecognitionListener listener) {
        return new Transcription(capture.feed(engine, rings, listener));
    }

    /** Returns its insides, for Sonorant's own modules. They are no API. */
    public <T> T unwrap(Class<T> type) {
        return type.cast(engine);
    }

    Task task() {
        return engine.task();
    }

    private Recognizer with(Task task) {
        return new Recognizer(engine.with(task), rings);
    }
}
