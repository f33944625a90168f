/**
 * OpenAI's transcription call: its form, its replies and its errors.
 * The rest of the server answers errors in the same shape.
 */
package org.sonorant.internal.server.openai;
