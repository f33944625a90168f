import org.sonorant.*;
import org.sonorant.audio.RawFormat;

public class PhoneLine {
    public static void main(String[] args) throws Exception {
        RecognitionListener printer = RecognitionListener.ofFinals(result -> System.out.println(result.written()));
        try (RecognitionStream stream =
                Recognizer.english().newStream("call", RawFormat.parse("mulaw:8000:1"), printer)) {
            byte[] packet = new byte[160];
            for (int count; (count = System.in.read(packet)) >= 0; ) {
                stream.accept(packet, 0, count);
            }
        }
    }
}
