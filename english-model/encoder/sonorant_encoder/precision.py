"""Matrix products in bfloat16, which is four times as fast where the processor has it, and slower elsewhere."""

from collections.abc import Iterator
from contextlib import contextmanager

import torch

CPU = torch.device("cpu")
_CPU_HAS_BFLOAT16 = any(torch.cpu.get_capabilities().get(name) for name in ("avx512_bf16", "amx_bf16", "bf16"))


def product_type(device: torch.device) -> torch.dtype:
    if device.type == "cuda":
        has_bfloat16 = torch.cuda.is_bf16_supported(including_emulation=False)
    else:
        has_bfloat16 = device.type == "cpu" and _CPU_HAS_BFLOAT16
    return torch.bfloat16 if has_bfloat16 else torch.float32


@contextmanager
def mixed_precision(device: torch.device = CPU) -> Iterator[None]:
    if product_type(device) == torch.float32:
        yield
    else:
        with torch.autocast(device.type, torch.bfloat16):
            yield
