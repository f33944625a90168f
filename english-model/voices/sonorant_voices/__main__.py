"""usage: python -m sonorant_voices CORPORA FILE

Trains on the speech and the noises of a folder of corpora, and writes the decoder's `voices.bin`.
"""

import random
import sys
from pathlib import Path

import torch

from sonorant_voices.export import encode
from sonorant_voices.network import Network
from sonorant_voices.spectra import FRAMES_A_SECOND, log_mel, read, speakers_by_corpus
from sonorant_voices.training import train

STEPS = 3000


def main(folder: Path, file: Path) -> None:
    random.seed(0)
    torch.manual_seed(0)
    corpora = speakers_by_corpus([folder / "train.tsv", folder / "untranscribed.tsv"])
    noise = torch.cat([log_mel(read(path)) for path in sorted((folder / "noise").rglob("*.ogg"))])
    network = Network()
    for step, loss in enumerate(train(network, corpora, noise, STEPS)):
        if step % 100 == 0:
            print(f"step {step}: loss {loss:.2f}", flush=True)
    frames = 4 * FRAMES_A_SECOND
    pieces = [speech[:frames] for speech in corpora["librispeech"] if len(speech) >= frames]
    with torch.no_grad():
        usual_length = network.eval()(torch.stack(pieces).float()).norm(dim=1).mean().item()
        file.write_bytes(encode(network, usual_length))


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(Path(sys.argv[1]), Path(sys.argv[2]))
