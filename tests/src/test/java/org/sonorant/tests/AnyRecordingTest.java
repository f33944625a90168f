package org.sonorant.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonorant.internal.rig.SonorantProcess;

/** The sample as ffmpeg saves it in other ways. CI has ffmpeg, so these run with the tests on real speech. */
@RealSpeech
class AnyRecordingTest {
    private static final Path SAMPLE = Project.ROOT.resolve("samples/hello.wav").toAbsolutePath();

    @TempDir
    Path folder;

    @Test
    void everyCopyGivesTheWordsOfTheCleanOne() throws Exception {
        List<Object> command = new ArrayList<>(List.of("transcribe"));
        for (String options : List.of(
                "-ar 192000 -c:a pcm_s32le -f wav",
                "-ar 8000 -c:a pcm_alaw -f wav",
                "-ar 11025 -c:a pcm_u8 -f wav",
                "-c:a pcm_f64be -f au",
                "-ar 44100 -ac 2 -c:a libvorbis -f ogg",
                "-ar 48000 -ac 6 -c:a libvorbis -f ogg",
                "-ac 6 -f opus",
                "-c:a flac -f ogg",
                "-c:a adpcm_ima_wav -f wav",
                "-f ipod",
                "-f webm",
                "-f mpegts",
                "-af volume=-70dB -c:a pcm_f32le -f wav",
                "-af volume=0.5,dcshift=0.4 -f wav",
                "-af pan=5.1|c4=c0 -f flac",
                "-af pan=stereo|c0=c0|c1=-1*c0 -f aiff")) {
            command.add(save("copy " + command.size() + ".mp3", options));
        }

        Run run = Run.sonorant(command.toArray());

        assertThat(run.successfulOutput()).hasSize(command.size() - 1).containsOnly(LongStreams.SAID);
        assertThat(run.messages()).isEmpty();
    }

    @Test
    void eachSideOfACallIsAStreamOfItsOwn() throws Exception {
        Path call = save("call.wav", "-af pan=stereo|c0=c0|c1=c0,adelay=0|3000");

        assertThat(Run.sonorant("transcribe", "--channel=each", "--format=trn", call)
                        .successfulOutput())
                .containsExactly(LongStreams.SAID + " (call-1)", LongStreams.SAID + " (call-2)");
        assertThat(Run.sonorant("transcribe", "--channel=right", "--format=ctm", call)
                        .successfulOutput()
                        .get(0))
                .startsWith("call 1 3.");
    }

    @Test
    void aNameIsNeverAnOptionOrAUrlAndAPlaylistIsNotFollowed() throws Exception {
        Path stream = save("part.ts", "-f mpegts");
        Files.copy(save("-version", "-f ipod"), folder.resolve("concat:part.ts|part.ts"));
        Files.writeString(
                folder.resolve("list.m3u8"),
                "#EXTM3U\n#EXT-X-TARGETDURATION:3\n#EXTINF:3,\n" + stream + "\n#EXT-X-ENDLIST\n");

        Run run = inFolder("\"$@\"", "transcribe", "--", "-version", "concat:part.ts|part.ts", "list.m3u8");

        assertThat(run.output()).containsExactly(LongStreams.SAID, LongStreams.SAID);
        assertThat(run.messages()).singleElement().asString().startsWith("list.m3u8: not audio in a known format; ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-f ipod", "-f webm"})
    void aPipeGoesThroughFfmpegToo(String options) throws Exception {
        save("talk", options);

        assertThat(inFolder("cat talk | \"$@\"", "transcribe", "-").successfulOutput())
                .containsExactly(LongStreams.SAID);
    }

    @Test
    void withoutFfmpegOneLineAsksForIt() throws Exception {
        save("talk.m4a", "-f ipod");

        assertThat(inFolder("PATH=. \"$@\"", "transcribe", "talk.m4a").messages())
                .containsExactly("talk.m4a: M4A/MP4 needs ffmpeg on the PATH; install it or convert to WAV");
    }

    private Run inFolder(String script, String... arguments) throws Exception {
        return Run.of(Stream.concat(
                        Stream.of("sh", "-c", "cd \"$0\" && " + script, folder),
                        SonorantProcess.command(SonorantProcess.FRUGAL, List.of(arguments)).stream())
                .toArray());
    }

    private Path save(String name, String options) throws Exception {
        Path file = folder.resolve(name);
        Run.of(Stream.of(
                                Stream.of("ffmpeg", "-nostdin", "-v", "error", "-i", SAMPLE),
                                Stream.of(options.split(" ")),
                                Stream.of(file))
                        .flatMap(part -> part)
                        .toArray())
                .successfulOutput();
        return file;
    }
}
