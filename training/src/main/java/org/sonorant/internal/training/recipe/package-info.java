/**
 * The order of the steps that lead from a manifest to a model, and the checkpoints between them. Each step is a pure
 * function of the one before, so a resumed run ends with the same model.
 */
package org.sonorant.internal.training.recipe;
