/**
 * The output formats, each a {@link org.sonorant.internal.formats.Document}. A new one is a class here and a constant
 * of {@code TranscriptFormat}.
 */
package org.sonorant.internal.formats;
