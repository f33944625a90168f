/**
 * The comparison of Sonorant with PocketSphinx in accuracy and CPU time. Every contestant runs as a child process, on
 * the same clips and in the same run.
 */
package org.sonorant.internal.benchmark;
