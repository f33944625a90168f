/** Takes the audio of a recording or a live call in blocks, and drives a stream for each of its channels. Every entrance
 * does so here, and differs only in where blocks come from and where events go. */
package org.sonorant.internal.call;
