/** Turns spoken words into text for people to read. It joins numerals, capitals and punctuation, and keeps the times. */
package org.sonorant.internal.written;
