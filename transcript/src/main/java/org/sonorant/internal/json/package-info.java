/** What all JSON that Sonorant writes has in common, and the reading of its events. */
package org.sonorant.internal.json;
