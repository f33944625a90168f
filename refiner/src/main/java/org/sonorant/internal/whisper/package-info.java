/**
 * Runs a pretrained Whisper model (Radford and others, 2022) on one utterance. It knows nothing of streams, threads or
 * the first pass.
 */
package org.sonorant.internal.whisper;
