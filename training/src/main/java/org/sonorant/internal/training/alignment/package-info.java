/** Finds which state of which phone each frame of a transcribed clip belongs to. All later estimates rest on that. */
package org.sonorant.internal.training.alignment;
