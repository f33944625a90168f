/** Cuts timed text into cues, and writes them as SubRip or WebVTT. */
package org.sonorant.internal.subtitles;
