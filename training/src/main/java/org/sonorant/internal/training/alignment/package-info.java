/**
 * What training adds to forced alignment: Gibbs sampling of state sequences, and how often each pronunciation is used.
 */
package org.sonorant.internal.training.alignment;
