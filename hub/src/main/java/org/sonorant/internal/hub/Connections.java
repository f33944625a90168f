package org.sonorant.internal.hub;

import java.io.IOException;
import java.io.InputStream;
import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.Optional;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/**
 * Opens HTTP connections with the user's proxy and certificates. Only the hub itself is shown the token, which Java 17's
 * HttpClient would pass on to whatever host it is redirected to.
 */
final class Connections {
    private static final int DEFAULT_PROXY_PORT = 80;

    private final HubSettings settings;
    private @Nullable SSLSocketFactory sockets;

    Connections(HubSettings settings) {
        this.settings = settings;
    }

    /** Returns a connection that has not been sent yet, and follows no redirect. */
    HttpURLConnection open(String method, URI target) throws IOException {
        HttpURLConnection connection = route(target);
        connection.setRequestMethod(method);
        connection.setInstanceFollowRedirects(false);
        connection.setConnectTimeout(settings.timeoutMillis());
        connection.setReadTimeout(settings.timeoutMillis());
        connection.setRequestProperty("User-Agent", "sonorant");
        connection.setRequestProperty("Accept", "*/*");
        connection.setRequestProperty("Accept-Encoding", "identity");
        if (isHub(target)) {
            settings.token().ifPresent(token -> connection.setRequestProperty("Authorization", "Bearer " + token));
        }
        Optional<Path> certificates = settings.certificates().filter(Files::isRegularFile);
        if (connection instanceof HttpsURLConnection secure && certificates.isPresent()) {
            if (sockets == null) {
                sockets = trusting(certificates.get());
            }
            secure.setSSLSocketFactory(sockets);
        }
        return connection;
    }

    boolean isHub(URI target) throws IOException {
        URI hub = settings.endpoint();
        return hub.getScheme().equalsIgnoreCase(target.getScheme())
                && hub.getHost().equalsIgnoreCase(target.getHost())
                && hub.getPort() == target.getPort();
    }

    private HttpURLConnection route(URI target) throws IOException {
        Optional<URI> proxy = settings.proxyFor(target);
        if (proxy.isEmpty()) {
            // Java's own proxy properties still count.
            return (HttpURLConnection)
                    (settings.bypassesProxy(target)
                            ? target.toURL().openConnection(Proxy.NO_PROXY)
                            : target.toURL().openConnection());
        }
        int port = proxy.get().getPort() < 0 ? DEFAULT_PROXY_PORT : proxy.get().getPort();
        Proxy through = new Proxy(
                Proxy.Type.HTTP, InetSocketAddress.createUnresolved(proxy.get().getHost(), port));
        HttpURLConnection connection = (HttpURLConnection) target.toURL().openConnection(through);
        String user = proxy.get().getUserInfo();
        if (user != null) {
            connection.setAuthenticator(new ProxyLogin(user));
        }
        return connection;
    }

    private static SSLSocketFactory trusting(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (Certificate certificate :
                    CertificateFactory.getInstance("X.509").generateCertificates(in)) {
                store.setCertificateEntry("authority " + store.size(), certificate);
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(store);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context.getSocketFactory();
        } catch (GeneralSecurityException e) {
            throw new IOException(file + " holds no certificates that can be read", e);
        }
    }

    private static final class ProxyLogin extends Authenticator {
        private final String[] nameAndPassword;

        ProxyLogin(String userInfo) {
            nameAndPassword = (userInfo.contains(":") ? userInfo : userInfo + ":").split(":", 2);
        }

        @Override
        protected @Nullable PasswordAuthentication getPasswordAuthentication() {
            return getRequestorType() == RequestorType.PROXY
                    ? new PasswordAuthentication(nameAndPassword[0], nameAndPassword[1].toCharArray())
                    : null;
        }
    }
}
