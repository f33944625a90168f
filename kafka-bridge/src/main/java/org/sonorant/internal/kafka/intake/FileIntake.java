package org.sonorant.internal.kafka.intake;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.kafka.record.AudioRecord;
import org.sonorant.internal.kafka.record.Mark;
import org.sonorant.internal.options.ChannelChoice;

/** One audio file, whole or in pieces. Its decoder's state can't be saved, so a resumed stream reads it from its start. */
final class FileIntake implements Intake {
    private final String name;
    private final ChannelChoice choice;
    private final Mark start;
    private final @Nullable PieceReader pieces;
    private InputStream bytes = InputStream.nullInputStream();
    private @Nullable FileBlocks blocks;
    private boolean failed;

    FileIntake(String name, ChannelChoice choice, Mark start, boolean isWhole) {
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
            blocks = new FileBlocks(file, name, choice);
        }
        return blocks.next();
    }
}
