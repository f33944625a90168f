/**
 * What the search knows of any acoustic model: tied states and a scorer. The FAHMM and the SLDS have packages below
 * this one, and the other families are under {@code research}.
 */
package org.sonorant.internal.acoustic;
