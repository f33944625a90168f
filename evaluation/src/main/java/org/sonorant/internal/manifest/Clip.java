package org.sonorant.internal.manifest;

import java.nio.file.Path;

/** One row of a manifest. */
public record Clip(String id, String speaker, Path audio, String text) {}
