/** Reads the files that PyTorch models are published in: tensors, and JSON that describes them. */
package org.sonorant.internal.checkpoint;
