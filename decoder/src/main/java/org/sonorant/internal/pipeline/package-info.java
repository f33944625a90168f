/**
 * Runs the stages of a stream on threads of their own, joined by Disruptor rings of samples, frames and events. It adds
 * backpressure, loss accounting and error delivery to the threadless core, and no recognition logic.
 */
package org.sonorant.internal.pipeline;
