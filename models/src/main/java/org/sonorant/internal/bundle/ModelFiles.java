package org.sonorant.internal.bundle;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.acoustic.StateNames;
import org.sonorant.internal.acoustic.StateTying;
import org.sonorant.internal.acoustic.UnusableStateException;
import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.FileFormat;
import org.sonorant.internal.frontend.FrontEnd;
import org.sonorant.internal.g2p.G2pModel;
import org.sonorant.internal.language.NeuralLanguageModel;
import org.sonorant.internal.language.NgramModel;
import org.sonorant.internal.lexicon.Lexicon;
import org.sonorant.internal.tagger.Tagger;
import org.sonorant.model.ModelException;
import org.sonorant.model.ModelException.Reason;

/** Reads the files of a model, in a folder, a jar or on the class path. */
public final class ModelFiles {
    private static final String ENGLISH = "english";
    private static final String ENGLISH_LARGE = "english-large";
    static final String INDEX = "model.bin";
    static final String FRONT_END = "frontend.bin";
    static final String LEXICON = "lexicon.bin";
    static final String TYING = "tying.bin";
    static final String LANGUAGE = "language.bin";
    static final String NEURAL = "neural.bin";
    static final String G2P = "spelling.bin";
    static final String TAGGER = "tagger.bin";
    static final FileFormat INDEX_FORMAT = new FileFormat("MODL", 1);
    static final FileFormat FRONT_END_FORMAT = new FileFormat("FRNT", FrontEndCodec.VERSION);
    static final FileFormat TYING_FORMAT = new FileFormat("TYNG", 1);
    static final FileFormat ACOUSTIC_FORMAT = new FileFormat("ACOU", 1);
    static final FileFormat TUNING_FORMAT = new FileFormat("TUNE", 5);
    static final FileFormat CONFIDENCE_FORMAT = new FileFormat("CONF", 1);

    /** Makes something of what a model knows about words. */
    public interface WordsUser<T> {
        T use(Lexicon lexicon, StateTying tying, NgramModel language);
    }

    /** Tells some files from others by their content. */
    public record Fingerprint(String name, long bytes) {}

    final String location;
    private final ModelSource source;

    private ModelFiles(String location, ModelSource source) {
        this.location = location;
        this.source = source;
    }

    /** Returns the English model on the class path. */
    public static ModelFiles english() throws ModelException {
        return new ModelFiles(ENGLISH, onClassPath("org/sonorant/english/", "the English model", ENGLISH));
    }

    /** Returns the large English model on the class path, whose words and states are the English model's. */
    public static ModelFiles englishLarge() throws ModelException {
        ModelSource own = onClassPath("org/sonorant/englishlarge/", "the large English model", ENGLISH_LARGE);
        return new ModelFiles(ENGLISH_LARGE, own.orElse(english().source));
    }

    /**
     * Does as {@link #at}, but takes the name of a model on the class path too, unless a folder has that name. No name is
     * the English model.
     */
    public static ModelFiles named(@Nullable Path name) throws ModelException {
        if (name == null) {
            return english();
        } else if (Files.isDirectory(name)) {
            return at(name);
        }
        return switch (name.toString()) {
            case ENGLISH -> english();
            case ENGLISH_LARGE -> englishLarge();
            default -> at(name);
        };
    }

    private static ModelSource onClassPath(String folder, String description, String name) throws ModelException {
        if (ModelFiles.class.getClassLoader().getResource(folder + INDEX) == null) {
            throw new ModelException(
                    Reason.MISSING,
                    description + " is not on the class path; add org.sonorant:sonorant-" + name + "-model");
        }
        return ModelSource.onClassPath(folder);
    }

    /** Returns the model in a folder, or anywhere in a jar or zip file. */
    public static ModelFiles at(Path path) throws ModelException {
        if (!Files.exists(path)) {
            throw new ModelException(
                    Reason.MISSING,
                    path + ": no such model; give english, english-large or the folder that training wrote");
        }
        return new ModelFiles(
                path.toString(), Files.isDirectory(path) ? ModelSource.inFolder(path) : ModelSource.inZip(path));
    }

    public static boolean holdsModel(Path folder) {
        return Files.exists(folder.resolve(INDEX));
    }

    /** Returns the names of the acoustic models, the default first. */
    public List<String> acousticNames() throws IOException {
        List<String> names = read(INDEX, INDEX_FORMAT, BinaryReader::readStrings);
        if (names.isEmpty() || !names.stream().allMatch(name -> name.matches("[a-z0-9-]+"))) {
            throw FileFormat.damaged(location + "/" + INDEX, "it names no acoustic model");
        }
        return names;
    }

    public Model load() throws IOException {
        return load(acousticNames().get(0));
    }

    public Model load(String acousticName) throws IOException {
        Acoustics sound = acoustics(acousticName);
        return withWords((lexicon, tying, language) ->
                new Model(sound.frontEnd(), lexicon, tying, language, sound.acoustic(), sound.tuning()));
    }

    /** Reads all but the lexicon and the language model, which are most of the work. */
    public Acoustics acoustics(String acousticName) throws IOException {
        List<String> names = acousticNames();
        if (!names.contains(acousticName)) {
            throw new ModelException(
                    Reason.MISSING,
                    location + ": no acoustic model '" + acousticName + "'; choose " + String.join(" or ", names));
        }
        try {
            return usable(new Acoustics(
                    frontEnd(),
                    read(TYING, TYING_FORMAT, StateTying::readFrom),
                    read(acousticFile(acousticName), ACOUSTIC_FORMAT, Families::read),
                    read(tuningFile(acousticName), TUNING_FORMAT, SearchTuning::readFrom),
                    calibration(acousticName).map(Calibration.class::cast).orElse(Calibration.NONE)));
        } catch (IllegalArgumentException e) {
            throw FileFormat.damaged(location, String.valueOf(e.getMessage()));
        }
    }

    public FrontEnd frontEnd() throws IOException {
        return read(FRONT_END, FRONT_END_FORMAT, FrontEndCodec::read);
    }

    public Lexicon lexicon() throws IOException {
        return read(LEXICON, Lexicon.FORMAT, Lexicon::readFrom);
    }

    public <T> T withWords(WordsUser<T> user) throws IOException {
        Lexicon lexicon = lexicon();
        StateTying tying = read(TYING, TYING_FORMAT, StateTying::readFrom);
        try {
            Model.requireSamePhones(lexicon, tying);
            return user.use(lexicon, tying, read(LANGUAGE, NgramModel.FORMAT, NgramModel::readFrom));
        } catch (IllegalArgumentException e) {
            throw FileFormat.damaged(location, String.valueOf(e.getMessage()));
        }
    }

    /** Returns the fingerprint of the files that {@link #withWords} reads. */
    public Fingerprint wordsFingerprint() throws IOException {
        return fingerprint(List.of(LEXICON, TYING, LANGUAGE));
    }

    /** Returns eight digits that change with any file that decides the words. */
    public String checksum(String acousticName) throws IOException {
        List<String> files = new ArrayList<>(
                List.of(FRONT_END, LEXICON, TYING, LANGUAGE, acousticFile(acousticName), tuningFile(acousticName)));
        neuralLanguage().ifPresent(any -> files.add(NEURAL));
        return HexFormat.of().toHexDigits(fingerprint(files).name().hashCode());
    }

    private Fingerprint fingerprint(List<String> files) throws IOException {
        StringJoiner name = new StringJoiner("-");
        long bytes = 0;
        for (String file : files) {
            // Not CRC-32C, which is the same for all files that end in their own.
            try (CheckedInputStream in = new CheckedInputStream(open(file), new CRC32())) {
                bytes += in.transferTo(OutputStream.nullOutputStream());
                name.add(Long.toHexString(in.getChecksum().getValue()));
            }
        }
        return new Fingerprint(name.add(Long.toString(bytes)).toString(), bytes);
    }

    /** Reads the letter-to-sound model for the model's lexicon. It is optional, and {@link #load} leaves it alone. */
    public Optional<G2pModel> g2p(Lexicon lexicon) throws IOException {
        Optional<G2pModel> g2p = readIfThere(G2P, G2pModel.FORMAT, G2pModel::readFrom);
        if (g2p.isPresent() && !g2p.get().fits(lexicon.phones())) {
            throw FileFormat.damaged(location + "/" + G2P, "it has phones that the lexicon lacks");
        }
        return g2p;
    }

    /** Reads the tagger of capitals and punctuation. It is optional, and {@link #load} leaves it alone. */
    public Optional<Tagger> tagger() throws IOException {
        return readIfThere(TAGGER, TaggerCodec.FORMAT, TaggerCodec::read);
    }

    /** Reads the neural language model. It is optional, and {@link #load} leaves it alone. */
    public Optional<NeuralLanguageModel> neuralLanguage() throws IOException {
        return readIfThere(NEURAL, NeuralLanguageModel.FORMAT, NeuralLanguageModel::new);
    }

    Optional<Calibration.Fitted> calibration(String acousticName) throws IOException {
        return readIfThere(confidenceFile(acousticName), CONFIDENCE_FORMAT, Calibration.Fitted::readFrom);
    }

    private <T> Optional<T> readIfThere(String file, FileFormat format, Function<BinaryReader, T> body)
            throws IOException {
        try {
            return Optional.of(read(file, format, body));
        } catch (ModelException e) {
            if (e.reason() == Reason.MISSING) {
                return Optional.empty();
            }
            throw e;
        }
    }

    /** The first filter makes the tables that all streams share, which tries the arithmetic of every state. */
    private Acoustics usable(Acoustics model) throws IOException {
        try {
            model.acoustic().newFilter(false);
            return model;
        } catch (UnusableStateException e) {
            StateNames names = new StateNames(model.tying(), lexicon().phones());
            throw FileFormat.damaged(location, e.describe(names));
        }
    }

    static String acousticFile(String name) {
        return name + ".acoustic.bin";
    }

    static String confidenceFile(String name) {
        return name + ".confidence.bin";
    }

    static String tuningFile(String name) {
        return name + ".tuning.bin";
    }

    private <T> T read(String file, FileFormat format, Function<BinaryReader, T> body) throws IOException {
        return format.read(location + "/" + file, () -> open(file), body);
    }

    byte[] bytesOf(String file) throws IOException {
        try (InputStream in = open(file)) {
            return in.readAllBytes();
        }
    }

    private InputStream open(String file) throws IOException {
        try {
            return source.open(file);
        } catch (NoSuchFileException | FileNotFoundException e) {
            throw new ModelException(
                    Reason.MISSING, location + "/" + file + ": missing; give the whole folder that training wrote");
        } catch (ZipException e) {
            throw FileFormat.damaged(location, "it is neither a folder nor a readable jar");
        }
    }
}
