package org.sonorant.internal.cli.transcribe;

import java.util.List;
import org.sonorant.internal.options.ChannelChoice;

/** Whether each channel is a speaker of its own, and their names if any were given. */
record Speakers(boolean eachChannel, List<String> names) {
    /** Where one channel is asked for, the source has picked it. */
    ChannelChoice channels() {
        return eachChannel ? ChannelChoice.EACH : ChannelChoice.MIXED;
    }
}
