"""The command: `python -m sonorant_tagger TEXTS WORK`. Run it again to resume."""

import argparse
import math
import pickle
from pathlib import Path

import numpy as np
import torch

from sonorant_tagger import corpus, examples, export, training, vocabulary
from sonorant_tagger.network import Network
from sonorant_tagger.tokens import MARKS, Tokenizer

WORDS = 20_000
WIDTH = 96
HIDDEN = 96


def prepare(texts: Path, work: Path) -> None:
    (work / "held-out").mkdir(parents=True, exist_ok=True)
    for name, lines in corpus.held_out(texts).items():
        (work / "held-out" / f"{name}.txt").write_text("\n".join(lines) + "\n", encoding="utf-8")
    tokenizer = Tokenizer()
    validation = tokenizer.read(corpus.validation(texts))
    read = [tokenizer.read(corpus.training(texts, source)) for source in corpus.SOURCES]
    words = vocabulary.count(read, tokenizer.spellings, WORDS)
    features = torch.from_numpy(words.features(tokenizer.spellings))
    features[0, 0] = vocabulary.EDGE

    random = np.random.default_rng(1)
    text = examples.join(
        [examples.head(text, source.trained) for text, source in zip(read, corpus.SOURCES, strict=True)]
    )
    heard = examples.with_pauses(examples.with_errors(text, random), random)
    parts = [
        (features, *map(torch.from_numpy, (part.spellings, part.marks.astype(np.int8), part.cases.astype(np.int8))))
        for part in (examples.shuffled(heard, random), examples.shuffled(validation, random))
    ]
    (work / "vocabulary.pickle").write_bytes(pickle.dumps(words))
    torch.save(parts, work / "examples.part")
    (work / "examples.part").replace(work / "examples.pt")


def main() -> None:
    parser = argparse.ArgumentParser(prog="sonorant_tagger", description="Trains WORK/tagger.bin.")
    parser.add_argument("texts", type=Path, help="the folder of the corpora's text")
    parser.add_argument("work", type=Path, help="takes the examples, the checkpoint and held-out/")
    parser.add_argument("--steps", type=int, help="batches to train on (default: one pass)")
    parser.add_argument("--seconds", type=float, default=math.inf, help="stop after so long, to resume later")
    arguments = parser.parse_args()
    work: Path = arguments.work

    torch.manual_seed(1)
    torch.set_flush_denormal(True)
    if not (work / "examples.pt").exists():
        prepare(arguments.texts, work)
    words: vocabulary.Vocabulary = pickle.loads((work / "vocabulary.pickle").read_bytes())
    data, validation = (training.Data(*part) for part in torch.load(work / "examples.pt", mmap=True))
    network = Network(words.rows, WIDTH, HIDDEN)
    trainer = training.Trainer(network)
    if (work / "checkpoint.pt").exists():
        trainer.load(work / "checkpoint.pt")
    steps: int = arguments.steps or data.steps
    loss = trainer.run(data, steps, arguments.seconds)
    trainer.save(work / "checkpoint.pt")

    logits, marks, validation_loss = training.validate(network, validation)
    offsets = training.best_offsets(logits, marks)
    ends, commas = training.f1_scores(logits + offsets, marks)
    print(f"step {trainer.step} of {steps} ({data.steps} in a pass): loss {loss:.4f}")
    print(f"validation: loss {validation_loss:.4f}, F1 of sentence ends {ends:.1f}, of commas {commas:.1f}")
    if trainer.step >= steps:
        network.output.bias.data[:MARKS] += offsets
        (work / "tagger.bin").write_bytes(export.encode(words, network))


if __name__ == "__main__":
    main()
