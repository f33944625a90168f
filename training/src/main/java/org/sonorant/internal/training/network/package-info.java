/**
 * Trains the front end's network to tell tied states apart, and runs it over whole clips. It knows frames and their
 * targets, and nothing of audio.
 */
package org.sonorant.internal.training.network;
