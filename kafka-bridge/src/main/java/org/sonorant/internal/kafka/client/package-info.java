/**
 * Reaches a cluster: the clients' settings, the topics, and errors worded without secrets.
 * The service and the tools share it.
 */
package org.sonorant.internal.kafka.client;
