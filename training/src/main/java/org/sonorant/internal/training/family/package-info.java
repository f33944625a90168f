/**
 * The seam between the recipe and the families of acoustic models. An {@code Extension} turns a trained HMM or FAHMM
 * and its aligned speech into a model of its own kind: the SLDS below this package, and all others under {@code
 * research}.
 */
package org.sonorant.internal.training.family;
