package org.sonorant.internal.checkpoint;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The files of a published model, which may be fetched as they are asked for. */
public interface ModelFolder {
    /** Returns what the user called the model. */
    String name();

    /** Returns a file, or nothing if the model has none of that name. */
    Optional<Path> find(String file) throws IOException;

    /** Returns the error for a file that the model needs and lacks. */
    default IOException lacks(String file) {
        return new IOException(name() + ": it has no " + file
                + "; use a model in the format of the transformers library, such as openai/whisper-base");
    }

    default Path require(String file) throws IOException {
        return find(file).orElseThrow(() -> lacks(file));
    }

    /** Returns the weights, which are in one file or in the shards that an index names. */
    default Safetensors tensors() throws IOException {
        Optional<Path> whole = find("model.safetensors");
        if (whole.isPresent()) {
            return new Safetensors(whole.get());
        }
        Path index = find("model.safetensors.index.json").orElseThrow(() -> lacks("model.safetensors"));
        JsonObject places = JsonObject.read(index).object("weight_map");
        List<Path> shards = new ArrayList<>();
        for (String shard : places.names().stream().map(places::text).distinct().toList()) {
            if (!shard.matches("\\w[\\w.-]*")) {
                throw new IOException(index + ": damaged, as '" + shard + "' is no name of a file beside it");
            }
            shards.add(require(shard));
        }
        return new Safetensors(shards);
    }

    static ModelFolder at(Path folder) {
        return new ModelFolder() {
            @Override
            public String name() {
                return folder.toString();
            }

            @Override
            public Optional<Path> find(String file) {
                return Optional.of(folder.resolve(file)).filter(Files::isRegularFile);
            }
        };
    }
}
