/**
 * Speaker diarisation with any model: the recogniser's words say where speech is, and MFCCs are clustered by speaker.
 * The coupled model has a way of its own, under {@code research}.
 */
package org.sonorant.internal.diarisation;
