package org.sonorant.tests.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A program that was written for the last release must compile and link with this build. */
class ReleasedApiTest {
    @TempDir
    static Path scratch;

    private static String description;
    private static Api released;

    @BeforeAll
    static void compileTheDescription() throws IOException {
        try (InputStream in = ReleasedApiTest.class.getResourceAsStream("/released-api.txt")) {
            description = new String(in.readAllBytes(), UTF_8);
        }
        released = Api.described(description, scratch);
    }

    @Test
    void thisBuildBreaksNothing() throws IOException {
        assertThat(released.breaksIn(released.asBuilt(), scratch)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "public final class Microphone | final class Microphone | Microphone: CLASS_",
                "Recognizer english() | Recognizer british() | Recognizer.english: METHOD_REMOVED",
                "record Word( | record Word(int id, | Word: CONSTRUCTOR_REMOVED",
                "byte[] save() | byte[] save() throws Exception | METHOD_NOW_THROWS_CHECKED_EXCEPTION",
                "(java.util.List<String> p0) | (java.util.List<Integer> p0) | METHOD_PARAMETER_GENERICS_CHANGED",
                "TOO_OLD | ANCIENT | TOO_OLD: FIELD_REMOVED",
                "interface AudioSource extends java.io.Closeable { | interface AudioSource { | INTERFACE_REMOVED",
                "interface RecognitionListener { | interface RecognitionListener { void more(); | METHOD_ADDED_TO_INTERFACE"
            })
    void aBreakIsFound(String before, String after, String expected) throws IOException {
        assertThat(breaksAfterReplacing(before, after)).anyMatch(found -> found.contains(expected));
    }

    @Test
    void anAdditionIsNoBreak() throws IOException {
        String listener = "interface RecognitionListener {";

        assertThat(breaksAfterReplacing(listener, listener + " default void more() {}"))
                .isEmpty();
    }

    private static List<String> breaksAfterReplacing(String before, String after) throws IOException {
        assertThat(description).contains(before);
        return released.breaksIn(Api.described(description.replace(before, after), scratch), scratch);
    }
}
