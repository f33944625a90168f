/**
 * Runs many streams on few threads: each stream's work in order, and live audio ahead of backlogs and files.
 * It knows nothing of what the work is.
 */
package org.sonorant.internal.lanes;
