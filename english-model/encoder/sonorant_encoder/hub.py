"""Finds a pretrained model's files."""

from pathlib import Path

from huggingface_hub import hf_hub_download

PARAKEET = "nvidia/parakeet-ctc-0.6b"
PINNED = {PARAKEET: "ad09ba1cc62743fbc9814de5d2016fca9096485a"}


def model_file(model: str, name: str, commit: str | None = None) -> Path:
    """A model is a folder, or a name on the Hugging Face hub."""
    if Path(model).is_dir():
        return Path(model, name)
    return Path(hf_hub_download(model, name, revision=commit or PINNED.get(model)))
