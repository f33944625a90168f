package org.sonorant.internal.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.Subcommand;
import org.sonorant.internal.cli.console.Terminal;

/** Connects the command to the process: its standard streams, its signals and its exit status. */
public final class Main {
    /** How long Ctrl-C waits for the last words, in case their reader has stalled. */
    private static final long FINISHING_SECONDS = 30;

    private Main() {}

    public static void main(String[] args) {
        Locale.setDefault(Locale.ROOT);
        // The library warns through the JDK's logger, which would add a line of its own to each.
        System.getProperties().putIfAbsent("java.util.logging.SimpleFormatter.format", "%5$s%n");
        // Java would not give a proxy the password in https_proxy.
        System.getProperties().putIfAbsent("jdk.http.auth.tunneling.disabledSchemes", "");
        // System.out would swallow a failure to write.
        Console console = new Console(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                Terminal.isStandardOutput());
        if (Terminal.isStandardError()) {
            console.allowProgress();
        }
        CompletableFuture<Integer> status = new CompletableFuture<>();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> finishOnSignal(console, status)));
        status.complete(SonorantCommand.run(console, args));
        System.exit(status.join());
    }

    private static void finishOnSignal(Console console, CompletableFuture<Integer> status) {
        if (!status.isDone() && console.interrupt()) {
            int finished = status.completeOnTimeout(Subcommand.FAILED, FINISHING_SECONDS, TimeUnit.SECONDS)
                    .join();
            // The JVM would report the signal, but this is how a live run is meant to end.
            Runtime.getRuntime().halt(finished);
        }
    }
}
