/**
 * The few loops in which scoring and training spend their time. A plain kernel is the reference, and one on the Vector
 * API takes its place where the JVM offers that module.
 */
package org.sonorant.internal.kernel;
