/**
 * Streaming speech recognition. Load a {@link org.sonorant.Recognizer} once, and give it audio and a
 * {@link org.sonorant.RecognitionListener} for each stream.
 */
package org.sonorant;
