package org.sonorant.internal.cli.kafka;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A Kafka broker in this JVM. Its jars get a class loader of their own, from the folder {@code broker}. */
public final class LocalBroker implements AutoCloseable {
    private static final String HOST = "127.0.0.1";
    /** Names the folder when it is not beside the command's jar. */
    private static final String JARS_PROPERTY = "sonorant.broker";

    private final AutoCloseable node;
    private final int port;
    private final @Nullable Path temporary;

    private LocalBroker(AutoCloseable node, int port, @Nullable Path temporary) {
        this.node = node;
        this.port = port;
        this.temporary = temporary;
    }

    /**
     * Starts a broker in this process.
     *
     * @param port 0 for any
     * @param data null for a folder that is deleted at the end
     */
    public static LocalBroker start(int port, @Nullable Path data, Map<String, String> settings) throws IOException {
        ClassLoader loader = new URLClassLoader(jars(), ClassLoader.getPlatformClassLoader());
        int free = freePort(port);
        Path folder = data == null ? Files.createTempDirectory("sonorant-kafka") : Files.createDirectories(data);
        Path temporary = data == null ? folder : null;
        try {
            return new LocalBroker(startNode(loader, folder, free, settings), free, temporary);
        } catch (ReflectiveOperationException e) {
            delete(temporary);
            Throwable cause = e instanceof InvocationTargetException thrown ? thrown.getTargetException() : e;
            throw new IOException(
                    folder + ": Kafka can't start (" + cause.getMessage()
                            + "); check its settings, or use an empty folder",
                    e);
        }
    }

    public String address() {
        return HOST + ":" + port;
    }

    @Override
    public void close() throws IOException {
        try {
            node.close();
        } catch (Exception e) {
            throw new IOException("Kafka at " + address() + " did not stop cleanly (" + e.getMessage() + ")", e);
        } finally {
            delete(temporary);
        }
    }

    /** Kafka finds its plug-ins through the context loader, which the threads that it starts inherit. */
    private static AutoCloseable startNode(ClassLoader loader, Path folder, int port, Map<String, String> settings)
            throws ReflectiveOperationException {
        ClassLoader own = Thread.currentThread().getContextClassLoader();
        Thread.currentThread().setContextClassLoader(loader);
        try {
            return (AutoCloseable) loader.loadClass("org.sonorant.internal.broker.SingleNode")
                    .getConstructor(Path.class, int.class, Map.class)
                    .newInstance(folder, port, settings);
        } finally {
            Thread.currentThread().setContextClassLoader(own);
        }
    }

    private static URL[] jars() throws IOException {
        Path folder = jarFolder();
        if (!Files.isDirectory(folder)) {
            throw new IOException(folder + ": the broker's jars are missing; build or unpack Sonorant again");
        }
        List<URL> jars = new ArrayList<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.jar")) {
            for (Path jar : files) {
                jars.add(jar.toUri().toURL());
            }
        }
        return jars.toArray(URL[]::new);
    }

    private static Path jarFolder() throws IOException {
        String named = System.getProperty(JARS_PROPERTY);
        try {
            URL ownJar = LocalBroker.class.getProtectionDomain().getCodeSource().getLocation();
            return named == null ? Path.of(ownJar.toURI()).resolveSibling("broker") : Path.of(named);
        } catch (URISyntaxException e) {
            throw new IOException("the broker's jars can't be found; name their folder in -D" + JARS_PROPERTY, e);
        }
    }

    /** Kafka would find a taken port only after seconds, and can't announce one that it picks itself. */
    private static int freePort(int wanted) throws IOException {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), wanted));
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new IOException(
                    HOST + ":" + wanted + ": can't listen there (" + e.getMessage() + "); choose another --port", e);
        }
    }

    private static void delete(@Nullable Path folder) throws IOException {
        if (folder != null) {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.deleteIfExists(file);
                }
            }
        }
    }
}
