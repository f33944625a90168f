/**
 * Makes training speech sound like other speakers, rooms, noises and devices. All but the telephone work on log mel
 * spectra, which is far cheaper than analysing changed samples again in each epoch.
 */
package org.sonorant.internal.training.augmentation;
