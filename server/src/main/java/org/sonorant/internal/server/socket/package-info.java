/**
 * The two WebSocket protocols: our own and that of vosk-server.
 * Both share one connection's flow control, limits and ending.
 */
package org.sonorant.internal.server.socket;
