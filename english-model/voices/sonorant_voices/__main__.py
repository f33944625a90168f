"""usage: python -m sonorant_voices CORPORA WHEEL FILE

Trains on the speech and the noises of a folder of corpora, and writes the decoder's `voices.bin`.
WHEEL is what `pip download --no-deps resemblyzer==0.1.4` gives. PYTHONPATH needs `voices` and `tagger`.
"""

import random
import sys
from pathlib import Path

import torch

from sonorant_voices.export import encode
from sonorant_voices.network import Network
from sonorant_voices.spectra import log_mel, read, speakers_by_corpus
from sonorant_voices.teacher import Teacher
from sonorant_voices.training import train
from sonorant_voices.whitening import whitening

# The steps of each stage, and how much it trusts the teacher.
STAGES = ((3000, 0), (2500, 4), (2500, 4))


def main(folder: Path, wheel: Path, file: Path) -> None:
    random.seed(0)
    torch.manual_seed(0)
    corpora = speakers_by_corpus([folder / "train.tsv", folder / "untranscribed.tsv"])
    noise = torch.cat([log_mel(read(path)) for path in sorted((folder / "noise").rglob("*.ogg"))])
    speakers = Teacher(wheel).describe(list(corpora.values()))
    network = Network()
    for steps, trust in STAGES:
        for step, loss in enumerate(train(network, speakers, noise, steps, trust)):
            if step % 100 == 0:
                print(f"step {step} of {steps}: loss {loss:.2f}", flush=True)
    file.write_bytes(encode(network, whitening(network.eval(), corpora["librispeech"] + corpora["commonvoice"])))


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    main(*map(Path, sys.argv[1:]))
