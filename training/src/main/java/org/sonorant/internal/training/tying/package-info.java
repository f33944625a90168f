/**
 * Grows the decision trees that tie the states of triphones. Their questions come from clustering the phones, so any
 * phone set works.
 */
package org.sonorant.internal.training.tying;
