/**
 * The second pass: keeps the audio around each final, has a transcriber write it down, aligns that, and decides between
 * the passes where they differ. It has no threads.
 */
package org.sonorant.internal.revision;
