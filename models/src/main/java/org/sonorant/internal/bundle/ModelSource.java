package org.sonorant.internal.bundle;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Where the files of a model lie. */
interface ModelSource {
    /** Throws {@link NoSuchFileException} for a file that is not there. */
    InputStream open(String file) throws IOException;

    /** Returns one that looks in another for the files that this one lacks. */
    default ModelSource orElse(ModelSource other) {
        return file -> {
            try {
                return open(file);
            } catch (NoSuchFileException e) {
                return other.open(file);
            }
        };
    }

    static ModelSource inFolder(Path folder) {
        return file -> Files.newInputStream(folder.resolve(file));
    }

    /** Asks the class loader, as a class in a named module sees only that module's resources. */
    static ModelSource onClassPath(String folder) {
        return file -> {
            InputStream in = ModelSource.class.getClassLoader().getResourceAsStream(folder + file);
            if (in == null) {
                throw new NoSuchFileException(file);
            }
            return in;
        };
    }

    /** Finds each file in any folder of an archive. */
    static ModelSource inZip(Path archive) {
        return file -> {
            try (ZipFile zip = new ZipFile(archive.toFile())) {
                ZipEntry entry = zip.stream()
                        .filter(candidate -> ("/" + candidate.getName()).endsWith("/" + file))
                        .findFirst()
                        .orElseThrow(() -> new NoSuchFileException(file));
                return new ByteArrayInputStream(zip.getInputStream(entry).readAllBytes());
            }
        };
    }
}
