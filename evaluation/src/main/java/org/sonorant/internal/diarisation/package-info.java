/**
 * Speaker diarisation of whole recordings with any model, by the live speaker tracker. The coupled model has a way of its
 * own, under {@code research}.
 */
package org.sonorant.internal.diarisation;
