"""Runs the recipe's steps, in Java and in Python, for the tests that train on the sample."""

import os
import subprocess
from pathlib import Path

import pytest
import torch

from sonorant_encoder import training
from sonorant_encoder.__main__ import main

ROOT = Path(__file__).parents[3]
SAMPLE = ROOT / "samples/hello.wav"
SAID = "the weather is very good this morning"
ALIGNER = ROOT / "decoder/src/test/resources/frozen/version-2.zip"
TINY_PARAKEET = ROOT / "frontend/src/test/resources/large"
WIDTH = 32
NAMES = ["fahmm", "slds", "hmm", "softmax"]


def sonorant(*arguments):
    command = [os.environ.get("SONORANT", ROOT / "bin/sonorant"), *arguments]
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def step(name, folder, *arguments):
    # Only on a CPU are the results the same from run to run.
    device = ["--device", "cpu"] if name in ("train", "export") else []
    main([name, str(folder / "corpus"), "--threads", "1", *device, *map(str, arguments)])


def build(weights, corpus, model, acoustic_scale=0.15):
    states = ("--from", ALIGNER, "--corpus", corpus)
    sonorant("encoder", "build", weights, *states, "--acoustic", ",".join(NAMES), "--out", model)
    for name in NAMES:
        # So small an encoder has flatter scores than the English one, which the usual scale is for.
        sonorant("model", "tune", model, "--acoustic", name, "--acoustic-scale", str(acoustic_scale))
    return model


def kill_after_two_steps(train):
    def save_and_die(content, path):
        torch.save(content, path)
        raise KeyboardInterrupt

    with pytest.MonkeyPatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(training, "CHECKPOINT_STEPS", 2)
        patch.setattr(training, "save", save_and_die)
        train()
