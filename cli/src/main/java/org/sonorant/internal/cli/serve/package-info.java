/** The subcommand that runs the WebSocket and HTTP server. */
package org.sonorant.internal.cli.serve;
