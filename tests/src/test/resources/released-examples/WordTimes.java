import java.nio.file.Path;
import org.sonorant.alignment.*;
import org.sonorant.audio.AudioFiles;
import org.sonorant.transcript.TranscriptFormat;

public class WordTimes {
    public static void main(String[] args) throws Exception {
        AlignedTranscript aligned = ForcedAligner.english()
                .alignText(
                        AudioFiles.open(Path.of("samples/hello.wav")),
                        "hello",
                        "The weather is very good this morning.");
        for (AlignedWord each : aligned.words()) {
            System.out.println(each.word().startSeconds() + " " + each.word().text() + " "
                    + each.phones().size());
        }
        System.out.print(aligned.format(TranscriptFormat.VTT));
    }
}
