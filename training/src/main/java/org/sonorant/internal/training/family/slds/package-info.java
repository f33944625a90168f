/** Trains the SLDS and the segment model from a FAHMM. */
package org.sonorant.internal.training.family.slds;
