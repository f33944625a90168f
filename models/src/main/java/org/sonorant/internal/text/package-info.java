/** Reads the text files that users hand us. Encodings and line endings are dealt with here and nowhere else. */
package org.sonorant.internal.text;
