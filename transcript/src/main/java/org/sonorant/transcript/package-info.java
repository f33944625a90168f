/**
 * Results as text, JSON events, subtitles, CTM and TRN. A {@link org.sonorant.transcript.TranscriptWriter} is a
 * listener that writes a whole stream, and {@link org.sonorant.transcript.EventJson} writes one event.
 */
package org.sonorant.transcript;
