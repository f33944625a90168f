package org.sonorant.audio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.jcraft.jogg.Packet;
import com.jcraft.jogg.Page;
import com.jcraft.jogg.StreamState;
import com.jcraft.jogg.SyncState;
import org.jspecify.annotations.Nullable;

/** The packets of an Ogg file's first audio stream, and then of those that are chained to it. */
final class OggPackets {
    private static final int READ_BYTES = 4096;
    private static final int MOST_PACKET_BYTES = 16 << 20;

    private final ByteInput input;
    private final SyncState pages = new SyncState();
    private final Page page = new Page();
    private final Packet packet = new Packet();
    private @Nullable StreamState stream;
    private int serial;
    private int tracks;
    private boolean inAudio;
    private boolean atStart = true;
    private int unfinishedBytes;
    private boolean sawFirstPage;
    private boolean pastHeaders;
    private boolean lost;
    private boolean ended;

    OggPackets(ByteInput input) {
        this.input = input;
    }

    static boolean isOpus(byte[] bytes, int at, int length) {
        return new String(bytes, at, Math.min(length, 8), ISO_8859_1).equals("OpusHead");
    }

    /** Returns a packet that holds until the next call, or null at the end. */
    @Nullable
    Packet next() throws AudioException {
        while (true) {
            int found = stream == null ? 0 : stream.packetout(packet);
            if (found > 0) {
                unfinishedBytes = 0;
                pastHeaders = packet.b_o_s == 0 && (pastHeaders || packet.granulepos > 0);
                return packet;
            }
            // Who joins a live stream gets its headers, and then the pages from that moment on.
            lost |= found < 0 && pastHeaders;
            if (found == 0 && !nextPage()) {
                return null;
            }
        }
    }

    /** Returns how many audio streams start the file. */
    int tracks() {
        return tracks;
    }

    /** Tells whether pages were damaged or missing since the last call. */
    boolean takeLoss() {
        boolean was = lost;
        lost = false;
        return was;
    }

    boolean hasEnded() {
        return ended;
    }

    /** A live capture has no last page either, so only the start of a page shows a cut. */
    boolean isCutShort() {
        return !ended && pages.getBufferOffset() > pages.getDataOffset();
    }

    private boolean nextPage() throws AudioException {
        for (int found; (found = pages.pageseek(page)) <= 0; ) {
            // Taggers put ID3 behind the last page.
            lost |= found < 0 && !ended;
            if (found == 0 && !readMore()) {
                return false;
            }
        }
        tracks += atStart && page.bos() != 0 && isAudio() ? 1 : 0;
        sawFirstPage |= page.bos() != 0;
        if (page.bos() == 0) {
            if (atStart && stream == null) {
                throw sawFirstPage || lost
                        ? input.unsupported("Ogg that is neither Vorbis nor Opus")
                        : input.headless();
            }
            atStart = false;
            inAudio = false;
        } else if (!inAudio && isAudio()) {
            inAudio = true;
            serial = page.serialno();
            stream = new StreamState();
            stream.init(serial);
        }
        if (stream != null && page.serialno() == serial) {
            unfinishedBytes += page.body_len;
            if (unfinishedBytes > MOST_PACKET_BYTES) {
                throw new AudioException(input.name(), "its tags or a packet take over 16 MB", "remove its pictures");
            }
            ended = page.eos() != 0;
            lost |= stream.pagein(page) != 0;
        }
        return true;
    }

    private boolean isAudio() {
        return isOpus(page.body_base, page.body, page.body_len)
                || new String(page.body_base, page.body, Math.min(page.body_len, 7), ISO_8859_1).equals("\1vorbis");
    }

    private boolean readMore() throws AudioException {
        int at = pages.buffer(READ_BYTES);
        int count = input.read(pages.data, at, READ_BYTES);
        pages.wrote(Math.max(count, 0));
        return count >= 0;
    }
}
