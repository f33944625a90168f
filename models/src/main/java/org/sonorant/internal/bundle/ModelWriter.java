package org.sonorant.internal.bundle;

import static org.sonorant.internal.bundle.ModelFiles.FRONT_END;
import static org.sonorant.internal.bundle.ModelFiles.INDEX;
import static org.sonorant.internal.bundle.ModelFiles.LANGUAGE;
import static org.sonorant.internal.bundle.ModelFiles.LEXICON;
import static org.sonorant.internal.bundle.ModelFiles.TYING;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sonorant.internal.format.AtomicFile;
import org.sonorant.internal.language.NgramModel;
import org.sonorant.internal.lexicon.Lexicon;

/** Writes a model's files into a folder. The index goes first and comes back last, so half a model never opens. */
public record ModelWriter(Path folder) {
    /** Writes a model as the folder's only acoustic model. */
    public void write(Model model, String acousticName) throws IOException {
        begin();
        writeWords(model.lexicon(), model.language());
        writeFeaturesAndStates(model.acoustics());
        writeAcoustic(model.acoustics(), acousticName);
        writeIndex(List.of(acousticName));
    }

    /** Adds another model's acoustic model, with its tuning. Both must have the same features and states. */
    public void add(ModelFiles source, String acousticName) throws IOException {
        ModelFiles target = ModelFiles.at(folder);
        List<String> names = Stream.concat(target.acousticNames().stream(), Stream.of(acousticName))
                .distinct()
                .toList();
        Model model = source.load(acousticName);
        Model existing = target.load();
        // Two files may hold one front end in different versions.
        if (model.frontEnd().fingerprint() != existing.frontEnd().fingerprint()
                || !Arrays.equals(source.bytesOf(TYING), target.bytesOf(TYING))
                || !model.lexicon().phones().equals(existing.lexicon().phones())) {
            throw new IOException(source.location + ": its features or states differ from those of " + folder
                    + "; train both on the same clips, lexicon and number of states");
        }
        copyAcoustic(source, acousticName);
        writeIndex(names);
    }

    /** Writes all of a model, with other words in the same phones. */
    public void copyWithWords(ModelFiles source, Lexicon lexicon, NgramModel language) throws IOException {
        begin();
        writeWords(lexicon, language);
        for (String name : source.acousticNames()) {
            copyAcoustic(source, name);
        }
        copyOptionalFiles(source, lexicon);
        copy(source, FRONT_END, TYING, INDEX);
    }

    /** Writes a model's words, with named acoustic models that share a new front end and states. */
    public void copyWithAcoustics(ModelFiles source, Map<String, Acoustics> acoustics) throws IOException {
        begin();
        writeFeaturesAndStates(acoustics.values().iterator().next());
        for (Map.Entry<String, Acoustics> named : acoustics.entrySet()) {
            writeAcoustic(named.getValue(), named.getKey());
        }
        copyOptionalFiles(source, source.lexicon());
        copy(source, LEXICON, LANGUAGE);
        writeIndex(List.copyOf(acoustics.keySet()));
    }

    public void writeCalibration(Calibration.Fitted calibration, String acousticName) throws IOException {
        ModelFiles.CONFIDENCE_FORMAT.write(
                folder.resolve(ModelFiles.confidenceFile(acousticName)), calibration::writeTo);
    }

    public void writeTuning(SearchTuning tuning, String acousticName) throws IOException {
        ModelFiles.TUNING_FORMAT.write(folder.resolve(ModelFiles.tuningFile(acousticName)), tuning::writeTo);
    }

    private void begin() throws IOException {
        Files.createDirectories(folder);
        Files.deleteIfExists(folder.resolve(INDEX));
    }

    private void writeIndex(List<String> acousticNames) throws IOException {
        ModelFiles.INDEX_FORMAT.write(folder.resolve(INDEX), out -> out.writeStrings(acousticNames));
    }

    private void writeFeaturesAndStates(Acoustics model) throws IOException {
        ModelFiles.FRONT_END_FORMAT.write(folder.resolve(FRONT_END), out -> FrontEndCodec.write(model.frontEnd(), out));
        ModelFiles.TYING_FORMAT.write(folder.resolve(TYING), model.tying()::writeTo);
    }

    private void writeWords(Lexicon lexicon, NgramModel language) throws IOException {
        Lexicon.FORMAT.write(folder.resolve(LEXICON), lexicon::writeTo);
        NgramModel.FORMAT.write(folder.resolve(LANGUAGE), language::writeTo);
    }

    private void writeAcoustic(Acoustics model, String name) throws IOException {
        ModelFiles.ACOUSTIC_FORMAT.write(
                folder.resolve(ModelFiles.acousticFile(name)), out -> Families.write(model.acoustic(), out));
        writeTuning(model.tuning(), name);
        Files.deleteIfExists(folder.resolve(ModelFiles.confidenceFile(name)));
    }

    private void copyAcoustic(ModelFiles source, String name) throws IOException {
        copy(source, ModelFiles.acousticFile(name), ModelFiles.tuningFile(name));
        copyIf(source.calibration(name).isPresent(), source, ModelFiles.confidenceFile(name));
    }

    private void copyOptionalFiles(ModelFiles source, Lexicon lexicon) throws IOException {
        copyIf(source.g2p(lexicon).isPresent(), source, ModelFiles.G2P);
        copyIf(source.tagger().isPresent(), source, ModelFiles.TAGGER);
        copyIf(source.neuralLanguage().isPresent(), source, ModelFiles.NEURAL);
    }

    /** A file that the source lacks must not stay from another model. */
    private void copyIf(boolean present, ModelFiles source, String file) throws IOException {
        if (present) {
            copy(source, file);
        } else {
            Files.deleteIfExists(folder.resolve(file));
        }
    }

    private void copy(ModelFiles source, String... files) throws IOException {
        for (String file : files) {
            AtomicFile.write(folder.resolve(file), source.bytesOf(file));
        }
    }
}
