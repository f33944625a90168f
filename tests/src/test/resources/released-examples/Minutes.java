import java.nio.file.Path;
import org.sonorant.*;
import org.sonorant.audio.AudioFiles;

public class Minutes {
    public static void main(String[] args) throws Exception {
        Recognizer both = Recognizer.english().withRefiner(Refiner.load("openai/whisper-base"));
        both.transcribe(
                AudioFiles.open(Path.of(args[0])),
                args[0],
                RecognitionListener.ofRevisions(revision -> System.out.println(revision.written())));
    }
}
