package org.sonorant.internal.cli.transcribe;

import java.util.List;

/** Whether each channel is a speaker of its own, and their names if any were given. */
record Speakers(boolean eachChannel, List<String> names) {}
