"""PyTorch's meta device, which has shapes and no values, stands in for a GPU."""

import pytest
import torch
from torch.utils._python_dispatch import TorchDispatchMode
from torch.utils._pytree import tree_leaves

from recipe_steps import TINY_PARAKEET
from sonorant_encoder.corpus import Corpus
from sonorant_encoder.factor_model import FactorModel
from sonorant_encoder.large_task import LargeTask
from sonorant_encoder.network import LargeNetwork, Network, load
from sonorant_encoder.parakeet import Parakeet
from sonorant_encoder.small_task import SmallTask
from sonorant_encoder.training import Plan

META = torch.device("meta")
PLAN = Plan(1, 1e-3, {}, 0.1, 1)

pytestmark = pytest.mark.filterwarnings("ignore:.*copying from a non-meta parameter")


class OneDevice(TorchDispatchMode):
    """Refuses what a GPU would: an operation on tensors of two devices. The meta device alone lets some pass."""

    def __torch_dispatch__(self, operation, types, args=(), kwargs=None):
        tensors = [each for each in tree_leaves((args, kwargs)) if isinstance(each, torch.Tensor) and each.dim()]
        assert len({each.device for each in tensors}) <= 1, operation
        return operation(*args, **kwargs or {})


def assert_keeps_to_its_device(task, step):
    with OneDevice():
        task.next_loss(step, 0.5).total.backward()
        assert all(figure.is_meta for figure in task.held_out_figures().values())


def test_the_small_encoder_learns_on_another_device(folder):
    assert_keeps_to_its_device(SmallTask(load(folder / "start.pt"), Corpus(folder / "corpus"), PLAN, META), 0)


def test_the_large_encoder_learns_on_another_device(folder):
    corpus = Corpus(folder / "corpus")
    start = LargeNetwork(Network.restored(load(folder / "start.pt"), corpus), Parakeet(str(TINY_PARAKEET)), 4)
    # A step at half depth, since CTC's targets have a length that depends on values.
    assert_keeps_to_its_device(LargeTask(start.checkpoint(), corpus, PLAN, META, rows=2, workers=0), 4)


def test_the_slds_learns_on_the_device_of_its_means():
    model = FactorModel(torch.tensor([0, 1, 1]), torch.zeros(3, 5, device=META), 2)
    model.add_dynamics()
    with OneDevice():
        model(torch.zeros(4, 5, device=META)).sum().backward()
