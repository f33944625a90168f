/**
 * Speaker diarisation: cuts recordings where speech or its environment changes, and clusters the segments by speaker.
 * It needs a coupled model, and no words.
 */
package org.sonorant.internal.research.diarisation;
