/** Lets an SLDS's observation noise be correlated, by factored precision matrices. */
package org.sonorant.internal.training.research.precision;
