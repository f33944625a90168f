/**
 * What every command runs in: the standard streams, the terminal, and the way errors are told. It knows no command.
 */
package org.sonorant.internal.cli.console;
