/**
 * What the search knows of any acoustic model: tied states and a scorer. Each model family has a package of its own
 * below this one.
 */
package org.sonorant.internal.acoustic;
