package org.sonorant.internal.kafka.intake;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.sonorant.audio.AudioFiles;
import org.sonorant.audio.AudioOptions;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.call.Block;
import org.sonorant.internal.call.BlockReader;
import org.sonorant.internal.call.Warnings;
import org.sonorant.internal.kafka.record.AudioRecord;
import org.sonorant.internal.kafka.record.Mark;
import org.sonorant.internal.options.ChannelChoice;

/** One audio file, whole or in pieces. Its decoder's state can't be saved, so a resumed stream reads it from its start. */
final class FileIntake implements Intake {
    private static final Duration BLOCK = Duration.ofMillis(100);

    private final String name;
    private final ChannelChoice choice;
    private final Mark start;
    private final Warnings warnings;
    private final @Nullable PieceReader pieces;
    private InputStream bytes = InputStream.nullInputStream();
    private @Nullable BlockReader blocks;
    private boolean failed;

    FileIntake(String name, ChannelChoice choice, Mark start, boolean isWhole, Warnings warnings) {
        this.warnings = warnings;
        this.name = name;
        this.choice = choice;
        this.start = start;
        pieces = isWhole ? null : new PieceReader();
    }

    @Override
    public void take(AudioRecord record) {
        if (pieces == null) {
            bytes = new ByteArrayInputStream(record.source().value());
        } else {
            pieces.add(record.source().value());
        }
    }

    @Override
    public void end() {
        if (pieces != null) {
            pieces.end();
        }
    }

    @Override
    public @Nullable Block next() throws IOException {
        if (failed) {
            return null;
        }
        try {
            return pieces == null ? read(bytes) : pieces.advance(this::read);
        } catch (IOException e) {
            failed = true;
            throw e;
        }
    }

    @Override
    public Mark mark() {
        return start;
    }

    @Override
    public void close() {
        if (pieces != null) {
            pieces.close();
        }
    }

    private @Nullable Block read(InputStream file) throws IOException {
        if (blocks == null) {
            AudioSource source = AudioFiles.open(
                    file, name, choice.pickIn(AudioOptions.defaults().withoutFfmpeg()));
            source.onWarning(warnings::add);
            choice.check(source.channels());
            blocks = new BlockReader(choice.split(source), BLOCK, true);
        }
        return blocks.next();
    }
}
