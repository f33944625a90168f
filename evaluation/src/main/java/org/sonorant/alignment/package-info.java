/**
 * Forced alignment: the times of the words and phones of a known transcript. Start at {@link
 * org.sonorant.alignment.ForcedAligner}.
 */
package org.sonorant.alignment;
