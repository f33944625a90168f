"""Matrix products in bfloat16, which is four times as fast where the processor has it, and slower elsewhere."""

from collections.abc import Iterator
from contextlib import contextmanager

import torch

HAS_BFLOAT16 = any(torch.cpu.get_capabilities().get(name) for name in ("avx512_bf16", "amx_bf16", "bf16"))
PRODUCT_TYPE = torch.bfloat16 if HAS_BFLOAT16 else torch.float32


@contextmanager
def mixed_precision() -> Iterator[None]:
    with torch.autocast("cpu", torch.bfloat16, enabled=HAS_BFLOAT16):
        yield
