package org.sonorant.internal.cli.options;

import java.io.File;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonorant.internal.formats.NistFiles;

/** Finds the recordings that files and folders stand for, and gives each a name that no other has. */
public final class Recordings {
    private static final Pattern AUDIO =
            Pattern.compile("(?is).*\\.(wave?|bwf|w64|rf64|aif[fc]?|au|snd|flac|mp[234a]|mpga|og[agv]"
                    + "|opus|spx|m4[abrv]|mov|qt|3g[p2a]|3gpp2?|aac|e?ac3|dts|web[am]|mk[av]|wm[av]|asf|avi|flv|mpe?g|m2ts|mts|ts|vob|mxf|amr|awb"
                    + "|caf|wv|ape|tta|voc|sph|rm|ra)");
    private static final Pattern RAW = Pattern.compile("(?is).*\\.(raw|pcm|sln\\d*|[ua]l(aw)?|[suf]\\d+([lb]e)?)");

    /**
     * A recording.
     *
     * @param file its path, which names its stream
     * @param name where its transcript goes in a folder, with slashes and without the transcript's extension
     * @param id what CTM and TRN call it
     * @param path the file itself, unless it is missing, a pipe or a device
     */
    public record Named(String file, String name, String id, Optional<Path> path) {
        public static Named of(String file) {
            return new Named(file, NistFiles.stem(file), NistFiles.stem(file), regular(file));
        }

        /** Returns the stream of one channel, counted from 1. */
        public Named channel(int number) {
            return new Named(file + "#" + number, name + "-" + number, id + "#" + number, path);
        }

        /** Returns a stream's name from which CTM and TRN take this id. They cut off an extension. */
        public String nistStream() {
            return id.replaceFirst("(#\\d+)?$", ".audio$1");
        }
    }

    private Recordings() {}

    public static boolean hasAudioName(Path file) {
        return AUDIO.matcher(file.toString()).matches()
                || RAW.matcher(file.toString()).matches();
    }

    /** Replaces each folder by the audio below it. {@code failures} hears of what can't be listed, or is empty. */
    public static List<Named> of(List<String> arguments, boolean raw, Consumer<IOException> failures) {
        List<String> files = new ArrayList<>();
        List<String> names = new ArrayList<>();
        List<Optional<Path>> paths = new ArrayList<>();
        for (String argument : arguments) {
            if (argument.equals(InputOptions.STANDARD_INPUT) || !new File(argument).isDirectory()) {
                files.add(argument);
                paths.add(regular(argument));
                names.add(NistFiles.stem(argument));
                continue;
            }
            Path folder = Path.of(argument);
            // Several folders are told apart by their own names.
            Path top = arguments.size() == 1 ? absolute(argument) : absolute(argument + "/..");
            for (Path file : below(folder, raw, failures)) {
                files.add(readable(file));
                paths.add(Optional.of(file).filter(Files::isRegularFile));
                names.add(withoutExtension(slashed(top.relativize(absolute(readable(file))))));
            }
        }
        separate(files, names);
        Set<String> taken = new HashSet<>();
        return IntStream.range(0, files.size())
                .mapToObj(index ->
                        new Named(files.get(index), names.get(index), id(names.get(index), taken), paths.get(index)))
                .toList();
    }

    /** Returns the files with an audio extension at any depth, in order, but for hidden ones. */
    public static List<Path> below(Path folder, boolean raw, Consumer<IOException> failures) {
        List<Path> found = new ArrayList<>();
        try {
            Files.walkFileTree(
                    folder, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
                        @Override
                        public FileVisitResult preVisitDirectory(Path inner, BasicFileAttributes attributes) {
                            return !inner.equals(folder) && isHidden(inner)
                                    ? FileVisitResult.SKIP_SUBTREE
                                    : FileVisitResult.CONTINUE;
                        }

                        @Override
                        public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                            if (!attributes.isOther()
                                    && !isHidden(file)
                                    && (raw ? RAW : AUDIO)
                                            .matcher(file.toString())
                                            .matches()) {
                                found.add(file);
                            }
                            return FileVisitResult.CONTINUE;
                        }

                        @Override
                        public FileVisitResult visitFileFailed(Path file, IOException cause) {
                            if (!(cause instanceof FileSystemLoopException)
                                    && (file.equals(folder) || !isHidden(file))) {
                                failures.accept(cause);
                            }
                            return FileVisitResult.CONTINUE;
                        }
                    });
            if (found.isEmpty()) {
                throw new IOException(folder + ": no file in this folder has an extension such as "
                        + (raw ? ".raw or .pcm" : ".wav or .mp3") + "; name the files themselves");
            }
        } catch (IOException e) {
            failures.accept(e);
        }
        found.sort(Comparator.naturalOrder());
        return found;
    }

    /** Where names are the same, even if only on a disk that ignores case, it adds the folders or extensions that differ. */
    private static void separate(List<String> files, List<String> names) {
        for (boolean withExtension : List.of(false, true)) {
            IntStream.range(0, names.size())
                    .boxed()
                    .collect(Collectors.groupingBy(index -> names.get(index).toLowerCase(Locale.ROOT)))
                    .values()
                    .stream()
                    .filter(group -> group.size() > 1)
                    .forEach(group -> lengthen(group, files, names, withExtension));
        }
    }

    private static void lengthen(List<Integer> group, List<String> files, List<String> names, boolean withExtension) {
        List<List<String>> paths = group.stream()
                .map(index -> List.of(slashed(absolute(files.get(index))).split("/", -1)))
                .toList();
        int shared = 0;
        while (isSharedFolder(paths, shared)) {
            shared++;
        }
        for (int member = 0; member < group.size(); member++) {
            List<String> parts = paths.get(member);
            int kept = names.get(group.get(member)).split("/", -1).length;
            String name =
                    String.join("/", parts.subList(Math.max(0, Math.min(shared, parts.size() - kept)), parts.size()));
            names.set(group.get(member), withExtension ? name : withoutExtension(name));
        }
    }

    private static boolean isSharedFolder(List<List<String>> paths, int depth) {
        return paths.stream()
                .allMatch(parts -> depth < parts.size() - 1
                        && parts.get(depth).equals(paths.get(0).get(depth)));
    }

    private static String id(String name, Set<String> taken) {
        String plain = name.replace('/', '-').replaceAll("[\\\\#]", "_");
        String id = plain;
        // sclite ignores the case of ids.
        for (int copy = 2; !taken.add(NistFiles.ctmId(id).toLowerCase(Locale.ROOT)); copy++) {
            id = plain + "_" + copy;
        }
        return id;
    }

    private static Optional<Path> regular(String name) {
        return Optional.of(new File(name))
                .filter(file -> !name.equals(InputOptions.STANDARD_INPUT) && file.isFile())
                .map(File::toPath);
    }

    /** A name that is not in the system's encoding is read as Latin-1. Only its URI still has its bytes. */
    private static String readable(Path file) {
        Path parent = file.getParent();
        String name = String.valueOf(file.getFileName());
        if (parent == null || file.toString().indexOf('\uFFFD') < 0) {
            return file.toString();
        } else if (name.indexOf('\uFFFD') >= 0) {
            String escaped = new File(file.toUri().getRawPath()).getName();
            name = URLDecoder.decode(escaped.replace("+", "%2B"), StandardCharsets.ISO_8859_1);
        }
        return new File(readable(parent), name).getPath();
    }

    private static Path absolute(String file) {
        return Path.of(file).toAbsolutePath().normalize();
    }

    private static String slashed(Path path) {
        return IntStream.range(0, path.getNameCount())
                .mapToObj(index -> path.getName(index).toString())
                .collect(Collectors.joining("/"));
    }

    private static String withoutExtension(String name) {
        return name.replaceFirst("(?<=[^/])\\.[^./]*$", "");
    }

    private static boolean isHidden(Path file) {
        return String.valueOf(file.getFileName()).startsWith(".");
    }
}
