/**
 * Turns a search into a stream of events: where utterances end, and what listeners hear. It has no threads and never
 * blocks.
 */
package org.sonorant.internal.stream;
