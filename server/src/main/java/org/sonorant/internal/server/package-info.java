/**
 * The HTTP server: its settings, who may use it, its routes and its page.
 * The packages below speak the protocols, and {@code session} decodes for all of them.
 */
package org.sonorant.internal.server;
