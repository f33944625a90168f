/**
 * The JSON form of events, which the command prints and services send. It is the only user of Jackson, an optional
 * dependency that library users do not get.
 */
package org.sonorant.internal.json;
