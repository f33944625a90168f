/** Shows a measurement as a table, as JSON or as a page. */
package org.sonorant.internal.latency.report;
