/**
 * The second pass: keeps the audio around each final, has Whisper write it down, aligns that, and decides whether it is
 * better. It has no threads.
 */
package org.sonorant.internal.revision;
