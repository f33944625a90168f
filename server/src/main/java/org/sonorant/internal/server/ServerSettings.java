package org.sonorant.internal.server;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import org.sonorant.internal.server.session.Limits;

/**
 * How a server runs.
 *
 * @param address where it listens; port 0 picks a free one
 * @param threads how many lanes decode
 * @param ffmpeg whether uploads that Java can't read go to ffmpeg
 */
public record ServerSettings(InetSocketAddress address, Access access, int threads, Limits limits, boolean ffmpeg) {
    private static final int MOST_THREADS = 1024;

    public ServerSettings {
        if (address.isUnresolved()) {
            throw new IllegalArgumentException(
                    "--host " + address.getHostString() + ": no such address; give one of this machine's");
        } else if (threads < 1 || threads > MOST_THREADS) {
            throw new IllegalArgumentException("--threads must be from 1 to " + MOST_THREADS);
        }
    }

    /** Returns the settings of a server for this process's own use, on a free port. */
    public static ServerSettings local(Limits limits) {
        return new ServerSettings(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                new Access(Optional.empty(), List.of()),
                Runtime.getRuntime().availableProcessors(),
                limits,
                false);
    }

    public boolean isOnLoopback() {
        return address.getAddress().isLoopbackAddress();
    }
}
