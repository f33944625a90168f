/**
 * The trainers of the research families, a package for each. Each is an {@code Extension}, and the recipe knows none
 * of them.
 */
package org.sonorant.internal.training.research;
