import java.io.Writer;
import java.nio.file.*;
import org.sonorant.Recognizer;
import org.sonorant.audio.AudioFiles;
import org.sonorant.transcript.*;

public class Subtitler {
    public static void main(String[] args) throws Exception {
        try (Writer file = Files.newBufferedWriter(Path.of(args[1]));
                TranscriptWriter subtitles = TranscriptWriter.open(TranscriptFormat.SRT, args[0], file)) {
            Recognizer.english().transcribe(AudioFiles.open(Path.of(args[0])), args[0], subtitles);
        }
    }
}
