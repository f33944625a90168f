package org.sonorant.tests.api;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** One version of the API, as class files by their names, which japicmp can compare with another. */
final class Api {
    // The API names types of other libraries. A class that is described hides the one of its name here.
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    private final Map<String, byte[]> classes = new TreeMap<>();

    private Api() {}

    /** Compiles what {@link ApiDescription} wrote. */
    static Api described(String description, Path scratch) throws IOException {
        String folder = Files.createTempDirectory(scratch, "classes").toString();
        List<Source> sources = Stream.of(description.split("(?m)^(?=package )"))
                .map(Source::new)
                .toList();
        StringWriter errors = new StringWriter();
        List<String> options = List.of("-proc:none", "--release", "17", "-cp", CLASS_PATH, "-d", folder);
        boolean compiles = ToolProvider.getSystemJavaCompiler()
                .getTask(errors, null, null, options, null, sources)
                .call();
        assertThat(compiles).as("the description compiles: %s", errors).isTrue();

        Api api = new Api();
        try (Stream<Path> files = Files.walk(Path.of(folder))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                api.classes.put(
                        Path.of(folder).relativize(file).toString().replace('\\', '/'), Files.readAllBytes(file));
            }
        }
        return api;
    }

    /** Returns what the class path has under the names of these classes. */
    Api asBuilt() throws IOException {
        Api built = new Api();
        for (String name : classes.keySet()) {
            try (InputStream in = Api.class.getClassLoader().getResourceAsStream(name)) {
                if (in != null) {
                    built.classes.put(name, in.readAllBytes());
                }
            }
        }
        return built;
    }

    /** Lists the changes that would stop a program from compiling or from linking. */
    List<String> breaksIn(Api later, Path scratch) throws IOException {
        Path before = writeJar(scratch);
        Path after = later.writeJar(scratch);
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
        options.setOldClassPath(classPathWith(before));
        options.setNewClassPath(classPathWith(after));
        return new JarArchiveComparator(options)
                .compare(new JApiCmpArchive(before.toFile(), "1"), new JApiCmpArchive(after.toFile(), "2")).stream()
                        .flatMap(Api::breaksOf)
                        .toList();
    }

    private static List<String> classPathWith(Path jar) {
        return Stream.concat(Stream.of(jar.toString()), Stream.of(CLASS_PATH.split(File.pathSeparator)))
                .filter(entry -> Files.exists(Path.of(entry)))
                .toList();
    }

    private static Stream<String> breaksOf(JApiClass type) {
        String name = type.getFullyQualifiedName();
        return Stream.of(
                        breaksOf(name, type),
                        breaksOf(name, type.getSuperclass()),
                        type.getInterfaces().stream().flatMap(parent -> breaksOf(name, parent)),
                        type.getConstructors().stream().flatMap(constructor -> breaksOf(name, constructor)),
                        type.getMethods().stream().flatMap(method -> breaksOf(name + "." + method.getName(), method)),
                        type.getMethods().stream()
                                .flatMap(method -> breaksOf(name + "." + method.getName(), method.getReturnType())),
                        type.getMethods().stream().flatMap(method -> method.getParameters().stream()
                                .flatMap(parameter -> breaksOf(name + "." + method.getName(), parameter))),
                        type.getFields().stream().flatMap(field -> breaksOf(name + "." + field.getName(), field)))
                .flatMap(breaks -> breaks);
    }

    private static Stream<String> breaksOf(String name, JApiCompatibility part) {
        return part.getCompatibilityChanges().stream()
                .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
                .map(change -> name + ": " + change.getType());
    }

    private Path writeJar(Path scratch) throws IOException {
        Path jar = Files.createTempFile(scratch, "api", ".jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            for (Map.Entry<String, byte[]> file : classes.entrySet()) {
                out.putNextEntry(new JarEntry(file.getKey()));
                out.write(file.getValue());
            }
        }
        return jar;
    }

    /** A package's classes in one text, though the compiler wants a file for each public one. */
    private static final class Source extends SimpleJavaFileObject {
        private final String text;

        Source(String text) {
            super(URI.create("text:///" + text.hashCode()), JavaFileObject.Kind.SOURCE);
            this.text = text;
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return text;
        }

        @Override
        public boolean isNameCompatible(String simpleName, JavaFileObject.Kind kind) {
            return !simpleName.endsWith("-info");
        }
    }
}
