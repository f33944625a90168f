"""The command line. `english-model/recipe` shows the steps in order."""

import argparse
import logging
from pathlib import Path

import torch
from safetensors.torch import load_file

from .corpus import Corpus
from .distillation import record
from .export import export
from .labelling import label
from .model import Shape
from .teacher import Teacher
from .training import Network, Plan, Trainer, save
from .whisper import Whisper

CORPUS_HELP = "the folder that `sonorant encoder prepare` wrote"


def _weight(text: str) -> tuple[str, float]:
    pattern, _, weight = text.rpartition("=")
    return pattern, float(weight)


def _label(arguments: argparse.Namespace) -> None:
    label(arguments.manifest, Teacher(arguments.whisper), arguments.least_log_probability, arguments.out)


def _teach(arguments: argparse.Namespace) -> None:
    record(Corpus(arguments.corpus), Whisper(arguments.whisper).rounded())


def _convert(arguments: argparse.Namespace) -> None:
    whisper = Whisper(arguments.whisper)
    shape = Shape(whisper.width, whisper.n_head, whisper.n_layer, arguments.mlp_width, arguments.features)
    network = Network.from_whisper(whisper, shape, Corpus(arguments.corpus), arguments.windows)
    save(network.checkpoint(), arguments.out)


def _adopt(arguments: argparse.Namespace) -> None:
    save(Network.unpacked(load_file(arguments.weights), Corpus(arguments.corpus)).checkpoint(), arguments.out)


def _train(arguments: argparse.Namespace) -> None:
    weights = dict(arguments.weight)
    plan = Plan(arguments.hours, arguments.learning_rate, weights, arguments.cross_entropy, arguments.distillation)
    Trainer(torch.load(arguments.start), Corpus(arguments.corpus), plan, arguments.out).run()


def _export(arguments: argparse.Namespace) -> None:
    corpus = Corpus(arguments.corpus)
    network = Network.restored(torch.load(arguments.start), corpus)
    export(network, corpus, dict(arguments.weight), arguments.hours, arguments.out)


def _parser() -> argparse.ArgumentParser:
    threaded = argparse.ArgumentParser(add_help=False)
    threaded.add_argument("--threads", type=int, default=torch.get_num_threads())
    computing = argparse.ArgumentParser(add_help=False, parents=[threaded])
    computing.add_argument("--out", type=Path, required=True, help="the file to write, or for export the folder")
    common = argparse.ArgumentParser(add_help=False, parents=[computing])
    common.add_argument("corpus", type=Path, help=CORPUS_HELP)
    varied = argparse.ArgumentParser(add_help=False, parents=[common])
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

    labels = commands.add_parser(
        "label", parents=[computing], help="have Whisper transcribe clips; run it again to resume"
    )
    labels.add_argument("manifest", type=Path, help="clips without text")
    labels.add_argument("--whisper", default="openai/whisper-base.en", help="a name on the hub, or a folder")
    labels.add_argument("--least-log-probability", type=float, default=-0.6, help="of a kept clip's mean token")
    labels.set_defaults(run=_label)

    teach = commands.add_parser(
        "teach", parents=[threaded], help="add Whisper's features to a corpus, to distil; run it again to resume"
    )
    teach.add_argument("corpus", type=Path, help=CORPUS_HELP)
    teach.add_argument("--whisper", default="openai/whisper-base", help="a name on the hub, or a folder")
    teach.set_defaults(run=_teach)

    convert = commands.add_parser("convert", parents=[common], help="make a streaming encoder from Whisper's")
    convert.add_argument("--whisper", default="openai/whisper-base", help="a name on the hub, or a folder")
    convert.add_argument("--mlp-width", type=int, default=1024, help="how many units each MLP keeps")
    convert.add_argument("--features", type=int, default=64, help="how many values a frame has")
    convert.add_argument("--windows", type=int, default=20, help="how many times 30 s of speech to fit it on")
    convert.set_defaults(run=_convert)

    adopt = commands.add_parser("adopt", parents=[common], help="start from a finished model's encoder instead")
    adopt.add_argument("--weights", type=Path, required=True, help="the file that `sonorant encoder unpack` wrote")
    adopt.set_defaults(run=_adopt)

    train = commands.add_parser("train", parents=[varied], help="fine-tune it; run it again to resume")
    train.add_argument("--learning-rate", type=float, default=2.5e-4)
    train.add_argument("--cross-entropy", type=float, default=0.5, help="its first weight, which falls to 0.1")
    train.add_argument("--distillation", type=float, default=4, help="the weight of what `teach` added to the corpus")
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
