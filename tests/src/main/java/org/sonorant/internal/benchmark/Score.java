package org.sonorant.internal.benchmark;

import org.sonorant.internal.scoring.WordErrors;

/** How one contestant did on one set. */
record Score(WordErrors errors, double cpuSeconds, int stableWordsTakenBack) {}
