/**
 * One stream's search: its live paths, their word history, and the words that they have settled on. It knows the
 * acoustic model only as a scorer, and leaves what happens where paths meet to a policy.
 */
package org.sonorant.internal.search;
