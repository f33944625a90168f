/**
 * The envelope that every binary file shares: magic number, format version and checksum. What goes inside is left to
 * the class that the file stores.
 */
package org.sonorant.internal.format;
