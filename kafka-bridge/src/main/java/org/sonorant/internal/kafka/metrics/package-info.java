/**
 * What the service tells its operator through Micrometer.
 * It also holds the HTTP server for Prometheus and health checks.
 */
package org.sonorant.internal.kafka.metrics;
