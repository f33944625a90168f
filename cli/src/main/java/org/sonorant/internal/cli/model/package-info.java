/** The {@code model} commands, which describe or change a trained model. */
package org.sonorant.internal.cli.model;
