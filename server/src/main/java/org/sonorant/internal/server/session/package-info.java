/**
 * A client's place in the server, and the decoding of its audio on the lanes.
 * It knows no protocol.
 */
package org.sonorant.internal.server.session;
