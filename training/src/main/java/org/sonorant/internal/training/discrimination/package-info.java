/**
 * Discriminative training. It moves a trained model's Gaussians towards the frames that it would lose to other states,
 * and away from those that it would take from them.
 */
package org.sonorant.internal.training.discrimination;
