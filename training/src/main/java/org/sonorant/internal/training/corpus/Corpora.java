package org.sonorant.internal.training.corpus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.sonorant.internal.manifest.Clip;
import org.sonorant.internal.manifest.Manifest;

/** Finds the clips at a path: a manifest, or LibriSpeech or Common Voice as they are published. */
public final class Corpora {
    /** What to take from a whole release. A test part is only read when the path names it. */
    public enum Part {
        TRAIN,
        DEV;

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private Corpora() {}

    public static List<Clip> read(Path path, Part part) throws IOException {
        if (!Files.isDirectory(path)) {
            return CommonVoice.isList(path) ? CommonVoice.readList(path) : Manifest.read(path);
        }
        List<Clip> clips = inFolder(path, part);
        if (clips.isEmpty()) {
            throw new IOException(path + ": this folder has neither LibriSpeech's .trans.txt files nor Common Voice's "
                    + "clips folder; name such a folder, or a manifest");
        }
        return clips;
    }

    /** Returns the clips of a corpus's folder, or none for any other folder. */
    public static List<Clip> inFolder(Path folder, Part part) throws IOException {
        List<Clip> clips = CommonVoice.readRelease(folder, part);
        return clips.isEmpty() ? LibriSpeech.read(folder, part) : clips;
    }
}
