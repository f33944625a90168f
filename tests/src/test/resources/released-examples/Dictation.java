import java.nio.file.Path;
import org.sonorant.*;
import org.sonorant.audio.*;

public class Dictation {
    public static void main(String[] args) throws Exception {
        Recognizer english = Recognizer.english();
        AudioSource audio = args.length > 0 ? AudioFiles.open(Path.of(args[0])) : Microphone.open();
        english.transcribe(audio, "dictation", RecognitionListener.ofWords(word -> System.out.println(word.text())));
    }
}
