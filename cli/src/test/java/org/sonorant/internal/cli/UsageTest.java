package org.sonorant.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonorant.internal.cli.console.ErrorLine;

class UsageTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "transcribe",
                "listen",
                "devices",
                "serve",
                "kafka",
                "kafka serve",
                "kafka send",
                "kafka tail",
                "kafka broker",
                "kafka demo",
                "eval",
                "train",
                "lexicon",
                "lm",
                "model",
                "model info",
                "model tune"
            })
    void eachHelpHasAnExample(String command) {
        Run run = Run.of((Object[]) (command + " --help").split(" "));

        assertThat(run.status()).isZero();
        assertThat(run.out()).contains("Example", "\n  sonorant " + command);
    }

    @Test
    void theHelpKeepsResearchOptionsApartAndLast() {
        assertThat(Run.of("transcribe", "--help").out().split("\nResearch options:"))
                .satisfiesExactly(
                        everyday -> assertThat(everyday)
                                .containsSubsequence("--format", "--max-lag", "1500", "--beam")
                                .doesNotContain("--stack-size"),
                        research -> assertThat(research).contains("--stack-size", "--exact-filter"));
        assertThat(Run.of("kafka", "tail", "--help").out()).doesNotContain("Research");
    }

    @Test
    void theVersionIsOneLine() {
        assertThat(Run.of("--version").out().lines()).singleElement().asString().startsWith("sonorant ");
    }

    @ParameterizedTest
    @CsvSource({
        "dance, dance",
        "model, name a command",
        "transcribe, FILE",
        "transcribe - -, only once",
        "transcribe a.wav --format docx, is not one of text",
        "transcribe a.wav --max-lag 2s, is not a whole number",
        "transcribe a.wav --threads 99999999999, is out of range",
        "kafka serve --idle-timeout soon, is not a number",
        "transcribe a.wav --raw s17, s17",
        "transcribe a.wav --search beam, only viterbi",
        "transcribe a.wav --beam 0, positive",
        "transcribe a.wav --max-paths 0, at least 1",
        "latency a.wav --streams 0, from 1 to 1000",
        "latency a.wav --chunk 0, a chunk must last",
        "latency a.wav --warm-up NaN, --warm-up must be",
        "latency a.wav --capacity, needs a limit",
        "latency a.wav --fail-above stable=1s, percentile",
        "latency a.wav --unpaced --fail-above stable.p95=1s, measures shown.audio",
        "latency a.wav --via pipeline --config c, need --via kafka",
        "'latency a.wav --mode fast,quick', is not one of",
        "'latency a.wav --beam=10,-1', beam",
        "latency -, save it to a file",
        "transcribe a.wav --search imm --stack-size 4, need --search path-stack",
        "transcribe a.wav --stack-size 0, stack size must be",
        "transcribe a.wav --max-lag 5, lag must be",
        "transcribe a.wav --threads 0, --threads",
        "serve --host 0.0.0.0, needs a token",
        "serve --port 70000, --port",
        "serve --max-streams 0, --max-streams must be",
        "serve --allow-origin example.org/app, with no path",
        "kafka serve --max-streams 0, open streams must be",
        "kafka serve --audio-topic a/b, name a topic",
        "kafka serve --audio-topic transcripts, different topics",
        "kafka serve --metrics-port 70000, --metrics-port",
        "kafka send, either files or --microphone",
        "kafka send a.wav b.wav --key c, one file",
        "kafka tail --count 0, --count",
        "kafka broker --port -1, port must be",
        "listen --duration 0, --duration",
        "train a.tsv --lexicon a --lm b --out c --family dnn, dnn",
        "train a.tsv --lexicon a --lm b --out c --order 2, only for slds",
        "train a.tsv --lexicon a --lm b --out c --family ssm --memory 1, between 0 and 1",
        "train a.tsv --lexicon a --lm b --out c --family hmm --factors 4, not for --family hmm",
        "train a.tsv --lexicon a --lm b --out c --family mldm --maps 2, only for mldm-sm",
        "train a.tsv --lexicon a --lm b --out c --family gfa-hmm --sources 9, as many as it has factors",
        "train a.tsv --lexicon a --lm b --out c --family slds --dependencies 0.1, needs --precision partial",
        "train a.tsv --lexicon a --lm b --out c --form ifa --gaussians 9, drop --gaussians",
        "segment a.wav --inference guess, only exact",
        "train a.tsv --lexicon a --lm b --out c --factors 900, factors must be",
        "lexicon a.dict, give --out",
        "lexicon a.dict --out b.dict, together with texts",
        "lexicon a.dict a.txt --words 0 --out b.dict, at least 1",
        "lm --out a, TEXT",
        "lm a.txt, --out",
        "lm a.txt --held-out a.txt=0 --out b, above 0",
        "lm a.txt --out b.arpa, binary",
    })
    void wrongUsageIsOneLineAndStatusTwo(String args, String cause) {
        Run run = Run.of((Object[]) args.split(" "));

        run.assertOneError(2, cause);
        assertThat(run.err()).contains("--help");
        assertThat(run.out()).isEmpty();
    }

    @Test
    void runningOutOfMemoryOnAnyThreadSaysHowToGetMore() {
        assertThat(ErrorLine.of(new IllegalStateException(new OutOfMemoryError())))
                .contains("out of memory", "-Xmx");
    }
}
