"""The command line. `english-model/recipe` and `english-large-model/recipe` show the steps in order."""

import argparse
import json
import logging
import os
from pathlib import Path

import torch
from safetensors.torch import load_file

from . import large_task, small_task
from .corpus import Corpus
from .distillation import record
from .export import export, export_large
from .hub import PARAKEET, model_file
from .labelling import label
from .large_model import RANK
from .model import Shape
from .network import LargeNetwork, Network, is_large, load, save
from .offline import ParakeetLabeller
from .parakeet import Parakeet
from .teacher import Teacher
from .training import Plan, Task, Trainer
from .whisper import Whisper

CORPUS_HELP = "the folder that `sonorant encoder prepare` wrote"
MODEL_HELP = "a name on the hub, or a folder"
UNPACKED_HELP = "the file that `sonorant encoder unpack` wrote"
MOST_WORKERS = 14


def _weight(text: str) -> tuple[str, float]:
    pattern, _, weight = text.rpartition("=")
    return pattern, float(weight)


def _positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(text)


def _device(text: str) -> torch.device:
    try:
        return torch.empty(0, device=text).device
    except (AssertionError, RuntimeError) as problem:
        raise argparse.ArgumentTypeError(f"PyTorch can't use {text} here; try cpu") from problem


def _workers(arguments: argparse.Namespace) -> int:
    """A CPU that does the training has no cores to spare."""
    spare = 0 if arguments.device.type == "cpu" else min(MOST_WORKERS, (os.cpu_count() or 1) - 1)
    return spare if arguments.workers is None else int(arguments.workers)


def _label(arguments: argparse.Namespace) -> None:
    config = json.loads(model_file(arguments.model, "config.json").read_text(encoding="utf-8"))
    is_parakeet = config.get("model_type") == "parakeet_ctc"
    labeller = ParakeetLabeller(arguments.model, arguments.device) if is_parakeet else Teacher(arguments.model)
    label(arguments.manifest, labeller, arguments.least_log_probability, arguments.out)


def _teach(arguments: argparse.Namespace) -> None:
    record(Corpus(arguments.corpus), Whisper(arguments.whisper).rounded())


def _convert(arguments: argparse.Namespace) -> None:
    whisper = Whisper(arguments.whisper)
    shape = Shape(whisper.width, whisper.n_head, whisper.n_layer, arguments.mlp_width, arguments.features)
    network = Network.from_whisper(whisper, shape, Corpus(arguments.corpus), arguments.windows)
    save(network.checkpoint(), arguments.out)


def _adopt(arguments: argparse.Namespace) -> None:
    save(Network.unpacked(load_file(arguments.weights), Corpus(arguments.corpus)).checkpoint(), arguments.out)


def _adapt(arguments: argparse.Namespace) -> None:
    head = Network.unpacked(load_file(arguments.weights), Corpus(arguments.corpus))
    save(LargeNetwork(head, Parakeet(arguments.parakeet), arguments.rank).checkpoint(), arguments.out)


def _plan(arguments: argparse.Namespace, learning_rate: float, cross_entropy: float) -> Plan:
    """Takes the defaults of one kind of encoder."""
    return Plan(
        arguments.hours,
        learning_rate if arguments.learning_rate is None else arguments.learning_rate,
        dict(arguments.weight),
        cross_entropy if arguments.cross_entropy is None else arguments.cross_entropy,
        arguments.distillation,
    )


def _train(arguments: argparse.Namespace) -> None:
    resumed = load(arguments.out) if arguments.out.exists() else None
    checkpoint, corpus = resumed or load(arguments.start), Corpus(arguments.corpus)
    task: Task
    if is_large(checkpoint):
        plan = _plan(arguments, large_task.LEARNING_RATE, large_task.FIRST_CROSS_ENTROPY_WEIGHT)
        task = large_task.LargeTask(checkpoint, corpus, plan, arguments.device, arguments.rows, _workers(arguments))
    else:
        plan = _plan(arguments, small_task.LEARNING_RATE, small_task.FIRST_CROSS_ENTROPY_WEIGHT)
        task = small_task.SmallTask(checkpoint, corpus, plan, arguments.device)
        if resumed:
            task.check_resumes(resumed)
    Trainer(task, plan, resumed, arguments.out).run()


def _export(arguments: argparse.Namespace) -> None:
    checkpoint, corpus, weights = load(arguments.start), Corpus(arguments.corpus), dict(arguments.weight)
    if is_large(checkpoint):
        large = LargeNetwork.restored(checkpoint, corpus, arguments.device)
        export_large(large, corpus, weights, arguments.hours, _workers(arguments), arguments.out)
    else:
        export(Network.restored(checkpoint, corpus, arguments.device), corpus, weights, arguments.hours, arguments.out)


def _parser() -> argparse.ArgumentParser:
    threaded = argparse.ArgumentParser(add_help=False)
    threaded.add_argument("--threads", type=int, default=torch.get_num_threads())
    computing = argparse.ArgumentParser(add_help=False, parents=[threaded])
    computing.add_argument("--out", type=Path, required=True, help="the file to write, or for export the folder")
    common = argparse.ArgumentParser(add_help=False, parents=[computing])
    common.add_argument("corpus", type=Path, help=CORPUS_HELP)
    placed = argparse.ArgumentParser(add_help=False)
    best_device = "cuda" if torch.cuda.is_available() else "cpu"
    placed.add_argument("--device", type=_device, default=best_device, help="cuda if there is one, or else cpu")
    varied = argparse.ArgumentParser(add_help=False, parents=[common, placed])
    varied.add_argument("--workers", type=int, help="how many other processes vary the large encoder's speech")
    varied.add_argument("--start", type=Path, required=True, help="the checkpoint of the step before")
    varied.add_argument("--hours", type=float, required=True, help="how much varied speech to hear")
    varied.add_argument(
        "--weight",
        type=_weight,
        action="append",
        default=[],
        metavar="PATTERN=TIMES",
        help="how often an epoch has the clips whose ids start with a regular expression; the first match counts",
    )
    parser = argparse.ArgumentParser(prog="python -m sonorant_encoder")
    commands = parser.add_subparsers(required=True)

    labels = commands.add_parser("label", parents=[computing, placed], help="transcribe clips; run it again to resume")
    labels.add_argument("manifest", type=Path, help="clips without text")
    labels.add_argument(
        "--model",
        default="openai/whisper-base.en",
        help=f"Parakeet, or Whisper, which keeps to the CPU: {MODEL_HELP}",
    )
    labels.add_argument("--least-log-probability", type=float, default=-0.6, help="of a kept clip's mean token")
    labels.set_defaults(run=_label)

    teach = commands.add_parser(
        "teach", parents=[threaded], help="add Whisper's features to a corpus, to distil; run it again to resume"
    )
    teach.add_argument("corpus", type=Path, help=CORPUS_HELP)
    teach.add_argument("--whisper", default="openai/whisper-base", help=MODEL_HELP)
    teach.set_defaults(run=_teach)

    convert = commands.add_parser("convert", parents=[common], help="make a streaming encoder from Whisper's")
    convert.add_argument("--whisper", default="openai/whisper-base", help=MODEL_HELP)
    convert.add_argument("--mlp-width", type=int, default=1024, help="how many units each MLP keeps")
    convert.add_argument("--features", type=int, default=64, help="how many values a frame has")
    convert.add_argument("--windows", type=int, default=20, help="how many times 30 s of speech to fit it on")
    convert.set_defaults(run=_convert)

    adopt = commands.add_parser("adopt", parents=[common], help="start from a finished model's encoder instead")
    adopt.add_argument("--weights", type=Path, required=True, help=UNPACKED_HELP)
    adopt.set_defaults(run=_adopt)

    adapt = commands.add_parser("adapt", parents=[common], help="make a large encoder of a finished one and Parakeet")
    adapt.add_argument("--weights", type=Path, required=True, help=UNPACKED_HELP)
    adapt.add_argument("--parakeet", default=PARAKEET, help=MODEL_HELP)
    adapt.add_argument("--rank", type=_positive, default=RANK, help="of the LoRA on each of Parakeet's matrices")
    adapt.set_defaults(run=_adapt)

    train = commands.add_parser("train", parents=[varied], help="fine-tune either kind; run it again to resume")
    train.add_argument("--learning-rate", type=float, help="its peak: 0.00025, or 0.0003 for a large encoder")
    train.add_argument("--cross-entropy", type=float, help="its first weight: 0.5, or 0.2 for a large encoder")
    train.add_argument(
        "--distillation", type=float, default=4, help="the first weight of the distance from the teacher"
    )
    train.add_argument("--rows", type=_positive, default=large_task.ROWS, help="streams in a large encoder's batch")
    train.set_defaults(run=_train)

    finish = commands.add_parser("export", parents=[varied], help="train the acoustic models, and write all weights")
    finish.set_defaults(run=_export)
    return parser


def main(argv: list[str] | None = None) -> None:
    logging.basicConfig(level=logging.INFO, format="%(asctime)s %(message)s", datefmt="%H:%M:%S")
    arguments = _parser().parse_args(argv)
    torch.set_num_threads(arguments.threads)
    # The loss's tiny probabilities would otherwise slow every product that they reach.
    torch.set_flush_denormal(True)
    torch.manual_seed(0)
    arguments.run(arguments)


if __name__ == "__main__":
    main()
