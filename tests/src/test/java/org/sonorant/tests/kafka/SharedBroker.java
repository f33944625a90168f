package org.sonorant.tests.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.sonorant.internal.rig.BrokerProcess;
import org.sonorant.internal.rig.Scratch;

/** One broker for all tests that leave it running. Beside its plain listener, it has one with TLS and SASL. */
final class SharedBroker implements AutoCloseable {
    static final String PASSWORD = "hunter2secret";

    private static final byte[] TOKEN_KEY = PASSWORD.repeat(3).getBytes(UTF_8);

    private final Scratch scratch = new Scratch();
    private final Path keys = scratch.path().resolve("keys.p12");
    private final int securePort;
    private final BrokerProcess process;

    /** Gives the broker to a test's constructor. */
    static final class Resolver implements ParameterResolver {
        @Override
        public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
            return parameter.getParameter().getType() == SharedBroker.class;
        }

        @Override
        public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
            return context.getRoot()
                    .getStore(ExtensionContext.Namespace.GLOBAL)
                    .getOrComputeIfAbsent(SharedBroker.class);
        }
    }

    SharedBroker() throws IOException, InterruptedException {
        makeKeys();
        int plainPort;
        int controllerPort;
        try (ServerSocket plain = loopbackSocket();
                ServerSocket secure = loopbackSocket();
                ServerSocket controller = loopbackSocket()) {
            plainPort = plain.getLocalPort();
            securePort = secure.getLocalPort();
            controllerPort = controller.getLocalPort();
        }
        Path tokenKeys = Files.writeString(
                scratch.path().resolve("jwks.json"),
                "{\"keys\":[{\"kty\":\"oct\",\"k\":\"" + base64(TOKEN_KEY) + "\"}]}");
        Path settings = Files.writeString(
                scratch.path().resolve("broker.properties"),
                """
                listeners=CLIENT://127.0.0.1:%d,SECURE://127.0.0.1:%d,CONTROLLER://127.0.0.1:%d
                controller.quorum.voters=1@127.0.0.1:%3$d
                listener.security.protocol.map=CLIENT:PLAINTEXT,SECURE:SASL_SSL,CONTROLLER:PLAINTEXT
                authorizer.class.name=org.apache.kafka.metadata.authorizer.StandardAuthorizer
                allow.everyone.if.no.acl.found=true
                sasl.enabled.mechanisms=PLAIN,OAUTHBEARER
                listener.name.secure.oauthbearer.sasl.jaas.config=\
                org.apache.kafka.common.security.oauthbearer.OAuthBearerLoginModule required;
                listener.name.secure.oauthbearer.sasl.server.callback.handler.class=\
                org.apache.kafka.common.security.oauthbearer.OAuthBearerValidatorCallbackHandler
                sasl.oauthbearer.jwks.endpoint.url=%6$s
                listener.name.secure.plain.sasl.jaas.config=\
                org.apache.kafka.common.security.plain.PlainLoginModule required user_ann="%4$s";
                ssl.keystore.location=%5$s
                ssl.keystore.password=%4$s
                """
                        .formatted(plainPort, securePort, controllerPort, PASSWORD, keys, tokenKeys.toUri()));
        process = new BrokerProcess(
                scratch.path(), "--port", Integer.toString(plainPort), "--broker-config", settings.toString());
    }

    static ServerSocket loopbackSocket() throws IOException {
        return new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    }

    String address() {
        return process.address();
    }

    String secureAddress() {
        return "127.0.0.1:" + securePort;
    }

    /** Returns a client's properties file for the secure listener. */
    String secureSettings(String jaasOptions) {
        return """
                security.protocol=SASL_SSL
                sasl.mechanism=PLAIN
                sasl.jaas.config=org.apache.kafka.common.security.plain.PlainLoginModule required %s
                ssl.truststore.location=%s
                ssl.truststore.password=%s
                """
                .formatted(jaasOptions, keys, PASSWORD);
    }

    /** Returns a signed token that the secure listener takes with OAUTHBEARER. */
    static String token() throws GeneralSecurityException {
        long now = Instant.now().getEpochSecond();
        String claims = "{\"sub\":\"ann\",\"iat\":%d,\"exp\":%d}".formatted(now, now + 3600);
        String signed = base64("{\"alg\":\"HS256\"}".getBytes(UTF_8)) + "." + base64(claims.getBytes(UTF_8));
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(TOKEN_KEY, mac.getAlgorithm()));
        return signed + "." + base64(mac.doFinal(signed.getBytes(UTF_8)));
    }

    private static String base64(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }

    @Override
    public void close() throws IOException {
        process.close();
        scratch.close();
    }

    private void makeKeys() throws IOException, InterruptedException {
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        ProcessBuilder command = new ProcessBuilder(keytool, "-keystore", keys.toString(), "-storepass", PASSWORD);
        command.command().addAll(List.of("-genkeypair -keyalg EC -dname CN=broker -ext san=ip:127.0.0.1".split(" ")));
        if (command.start().waitFor() != 0) {
            throw new IOException("keytool has failed");
        }
    }
}
