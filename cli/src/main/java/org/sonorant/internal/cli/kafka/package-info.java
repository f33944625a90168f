/** The {@code kafka} commands: the service, and the tools to try it with. */
package org.sonorant.internal.cli.kafka;
