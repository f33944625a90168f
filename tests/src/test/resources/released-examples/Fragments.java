import java.nio.file.Path;
import java.time.Duration;
import java.util.*;
import org.sonorant.*;
import org.sonorant.alignment.*;
import org.sonorant.audio.*;
import org.sonorant.kafka.*;
import org.sonorant.transcript.*;

/** The examples that are no whole program, and the names that the pages' text shows. It is only compiled. */
abstract class Fragments implements RecognitionListener {
    Recognizer recognizer;
    RecognitionListener listener;
    RecognitionStream stream;
    float[] samples;
    io.micrometer.core.instrument.MeterRegistry meterRegistry;

    void example0() throws Exception {
        Recognizer recognizer = Recognizer.english();
        recognizer.transcribe(
                Microphone.open(), "microphone", RecognitionListener.ofWords(word -> System.out.println(word.text())));
    }

    void example1() throws Exception {
        try (Transcription transcription = recognizer.start(Microphone.open(), "microphone", listener)) {
            Thread.sleep(15_000);
        } // the last word has been delivered, and the threads have ended
    }

    void example2() throws Exception {
        try (AudioCapture capture = AudioCapture.start(Microphone.open(), "microphone")) {
            Recognizer.english().start(capture, listener).await(); // capture.close(), from any thread, ends it
        }
    }

    void example3() throws Exception {
        int taken = stream.acceptUntilBoundary(samples, 0, samples.length); // stops where an utterance ends
        if (stream.isAtBoundary()) {
            byte[] state = stream.save();
            RecognitionStream resumed = recognizer.resumeStream("talk", listener, state);
            resumed.accept(samples, taken, samples.length - taken);
        }
    }

    void example4() throws Exception {
        try (AudioSource audio = AudioFiles.open(Path.of("talk.mp3")).resampledTo(16_000)) {
            float[] samples = new float[1600];
            for (int count; (count = audio.read(samples, 0, samples.length)) >= 0; ) {
                // use samples[0 .. count)
            }
        }
    }

    void example5() throws Exception {
        try (TranscriptionService service = TranscriptionService.builder(Map.of("bootstrap.servers", "localhost:9092"))
                .maxStreams(50)
                .metrics(meterRegistry)
                .start(Recognizer.english())) {
            service.await();
        }
    }

    void names(AudioSource source, RawFormat format, AlignedTranscript aligned) throws Exception {
        RecognizerOptions options = RecognizerOptions.defaults()
                .withDictation(true)
                .withEndingPause(Duration.ofSeconds(1))
                .withWrittenPartials(true);
        Recognizer.load(Path.of("model"), options)
                .withAlternatives(2)
                .withGrammarText("yes")
                .sampleRate();
        recognizer.newStream("", format, 1, listener).accept(new short[1], 0, 1);
        recognizer.start(source, "", listener).await(Duration.ZERO);
        stream.flush();
        stream.skip(stream.position() + stream.bytePosition());
        AudioFiles.open(
                Path.of(""), AudioOptions.defaults().withChannel(1).withTrack(1).withoutFfmpeg());
        source.eachChannel().get(0).onWarning(System.err::println);
        Microphone.devices();
        Microphone.open("usb").lostSamples();
        Microphone.openStereo("usb");
        TranscriptSettings.of(TranscriptFormat.JSONL)
                .withPartials(true)
                .withRevisions(true)
                .withStyle(TextStyle.SPOKEN);
        List.of(TranscriptFormat.TEXT, TranscriptFormat.CTM, TranscriptFormat.TRN, aligned.mismatches());
        List.of(AudioException.class, TruncatedAudioException.class);
    }

    @Override
    public abstract void onWord(Word word);

    @Override
    public abstract void onLoss(AudioLoss loss);

    @Override
    public void onPartial(PartialResult result) {
        List.of(EventJson.of(result), result.stable(), result.pending());
    }

    @Override
    public void onFinal(FinalResult result) {
        List.of(EventJson.of(result), result.words(), result.writtenWords(), result.written());
    }

    @Override
    public void onPendingRevision(PendingRevision pending) {
        List.of(EventJson.of(pending.revise()), pending.skip());
    }
}
