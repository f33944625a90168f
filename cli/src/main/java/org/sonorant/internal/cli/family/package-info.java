/** What {@code train} knows of any family of acoustic models, and the options that families share. */
package org.sonorant.internal.cli.family;
