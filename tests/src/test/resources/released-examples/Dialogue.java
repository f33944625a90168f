import java.util.List;
import org.sonorant.*;

public class Dialogue implements RecognitionListener {
    private final Recognizer command;
    private final Recognizer note;
    private final RecognitionStream stream;

    Dialogue() throws java.io.IOException {
        Recognizer english = Recognizer.english(RecognizerOptions.defaults().withAlternatives(3));
        command = english.withGrammarText("public <c> = take a note {note} | stop {stop};");
        note = english.withWords(List.of("Tishimingo")).withSpotting(List.of("urgent"));
        stream = command.newStream("dialogue", this);
    }

    @Override
    public void onFinal(FinalResult result) {
        System.out.println(result.text() + " " + result.alternatives());
        stream.switchTo(result.tags().contains("note") ? note : command);
    }

    @Override
    public void onRejection(Rejection rejection) {
        System.out.println("Pardon?");
    }

    @Override
    public void onSpot(Spot spot) {
        System.out.println("Urgent at " + spot.phrase().startSeconds());
    }
}
