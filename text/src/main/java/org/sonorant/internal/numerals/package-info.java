/**
 * Inverse text normalisation by rules: finds the spoken words that are written as digits, signs or capitals. A rule that
 * is in doubt leaves the words, since a wrong number is worse than a spelled one.
 */
package org.sonorant.internal.numerals;
