/**
 * OpenAI's transcription call and Realtime API: their options, replies, events and errors.
 * The rest of the server answers errors in the same shape.
 */
package org.sonorant.internal.server.openai;
