/**
 * The running service: one thread polls and routes records, lanes decode, and each partition commits on its own.
 * All that decides ownership, overload and exactly-once is here.
 */
package org.sonorant.internal.kafka.service;
