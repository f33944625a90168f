"""The command: `python -m sonorant_language SPOKEN LEXICON WORK`. Run it again to resume."""

import argparse
import pickle
import time
from pathlib import Path

import numpy as np
import torch

from sonorant_language import corpus, export, pretrained
from sonorant_language.network import Network
from sonorant_language.training import BATCH, Trainer

OWN_ROWS = 40_000
STEPS_PER_CHECKPOINT = 250


def main() -> None:
    parser = argparse.ArgumentParser(prog="sonorant_language", description="Trains WORK/neural.bin.")
    parser.add_argument("spoken", type=Path, help="the folder of the texts as sonorant normalize prints them")
    parser.add_argument("lexicon", type=Path, help="the words that can be recognised, one at the start of each line")
    parser.add_argument("work", type=Path, help="takes the examples and the checkpoint")
    parser.add_argument("--steps", type=int, default=18_000, help=f"batches of {BATCH * corpus.WINDOW} words")
    arguments = parser.parse_args()
    work: Path = arguments.work
    steps: int = arguments.steps

    torch.manual_seed(1)
    torch.set_flush_denormal(True)
    work.mkdir(parents=True, exist_ok=True)
    if not (work / "corpus.pickle").exists():
        known = {line.split()[0] for line in arguments.lexicon.read_text(encoding="utf-8").splitlines()}
        (work / "corpus.part").write_bytes(pickle.dumps(corpus.read(arguments.spoken, sorted(known), OWN_ROWS)))
        (work / "corpus.part").replace(work / "corpus.pickle")
    texts: corpus.Corpus = pickle.loads((work / "corpus.pickle").read_bytes())
    windows = torch.from_numpy(texts.windows(steps * BATCH, np.random.default_rng(1)))
    frequencies = (windows.flatten().bincount(minlength=texts.words.row_count) + 1) / windows.numel()
    network = Network(frequencies)
    trainer = Trainer(network, frequencies)
    if (work / "checkpoint.pt").exists():
        trainer.load(work / "checkpoint.pt")
    else:
        own = texts.words.own()
        network.embeddings.data[-len(own) :] = 0.12 * pretrained.embeddings(own, network.embeddings.shape[1])

    while trainer.step < steps:
        start = time.monotonic()
        batches = range(trainer.step, min(steps, trainer.step + STEPS_PER_CHECKPOINT))
        loss = np.mean([trainer.learn(windows[step * BATCH :][:BATCH], steps) for step in batches])
        trainer.save(work / "checkpoint.pt")
        print(f"step {trainer.step} of {steps}: loss {loss:.3f}, {time.monotonic() - start:.0f} s", flush=True)
    (work / "neural.bin").write_bytes(export.encode(texts.words, network))


if __name__ == "__main__":
    main()
