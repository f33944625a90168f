/**
 * Forced alignment: which state of which phone each frame of a transcribed recording belongs to. Training, the latency
 * replay and the public aligner all rest on it.
 */
package org.sonorant.internal.alignment;
