/**
 * The threads around a call, and the Disruptor rings between them: a source's reader, the encoders that live calls
 * share, and a listener. It adds backpressure, loss accounting and error delivery, and no recognition logic.
 */
package org.sonorant.internal.pipeline;
