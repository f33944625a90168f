package org.sonorant.internal.stream;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.sonorant.Word;
import org.sonorant.internal.task.WrittenWords;
import org.sonorant.internal.written.Ending;
import org.sonorant.internal.written.OpenSentence;
import org.sonorant.internal.written.TextWriter;

/** Writes the utterances of one stream, and carries an unfinished sentence from each to the next. */
public final class WrittenForm {
    private final boolean partials;
    private TextWriter writer;
    private OpenSentence open = OpenSentence.NONE;

    /** Takes whether partials are written too. */
    public WrittenForm(TextWriter writer, boolean partials) {
        this.writer = writer;
        this.partials = partials;
    }

    /** Returns the written words of an utterance. */
    public WrittenWords.Written of(List<Word> words, Ending ending) {
        WrittenWords.Written written = WrittenWords.write(writer, words, Optional.empty(), open, ending);
        open = written.open();
        return written;
    }

    /** Lets the next utterance start a sentence, whatever the last has left open. */
    void endSentence() {
        open = OpenSentence.NONE;
    }

    OpenSentence open() {
        return open;
    }

    /** Returns the written words of a partial, if those are wanted. Pending words have no times yet. */
    Optional<WrittenWords.Written> of(List<Word> stable, String pending, double audioSeconds) {
        if (!partials) {
            return Optional.empty();
        }
        List<Word> words = new ArrayList<>(stable);
        double seconds =
                stable.isEmpty() ? audioSeconds : stable.get(stable.size() - 1).endSeconds();
        for (String word : pending.isEmpty() ? new String[0] : pending.split(" ")) {
            words.add(new Word(word, seconds, seconds, 0));
        }
        return Optional.of(WrittenWords.write(writer, words, Optional.empty(), open, Ending.UNKNOWN));
    }

    boolean guessesMarks() {
        return writer.tagger().isPresent() && !writer.dictation();
    }

    OptionalDouble probabilityOfEnd(List<String> words) {
        return writer.probabilityOfEnd(words);
    }

    void use(TextWriter next) {
        writer = next;
    }

    void save(DataOutput out) throws IOException {
        out.writeByte(open.words().size());
        for (String word : open.words()) {
            out.writeUTF(word);
        }
        out.writeDouble(open.endSeconds());
    }

    void restore(DataInput in) throws IOException {
        List<String> words = new ArrayList<>();
        for (int left = in.readUnsignedByte(); left > 0; left--) {
            words.add(in.readUTF());
        }
        open = new OpenSentence(words, in.readDouble());
    }
}
