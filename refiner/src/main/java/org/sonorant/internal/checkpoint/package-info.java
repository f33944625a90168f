/** Reads the files that PyTorch models are published in: tensors, and JSON that describes them. It knows no model. */
package org.sonorant.internal.checkpoint;
