"""Multiplies some frames by random matrices of given sizes with ONNX Runtime, on one thread.

For float32 weights, and for int8 with activations rounded on the fly, it prints the type, a tab and the GFLOPS.
"""

import argparse
import tempfile
import time
from pathlib import Path

import numpy as np
import onnx
import onnxruntime
from onnx import helper, numpy_helper
from onnxruntime.quantization import quantize_dynamic

TRIAL_SECONDS = 1.5


def write_products(frames: int, shapes: list[tuple[int, int]], path: Path) -> None:
    random = np.random.default_rng(0)
    inputs, outputs, weights, nodes = [], [], [], []
    for index, (rows, columns) in enumerate(shapes):
        inputs.append(helper.make_tensor_value_info(f"x{index}", onnx.TensorProto.FLOAT, [frames, rows]))
        outputs.append(helper.make_tensor_value_info(f"y{index}", onnx.TensorProto.FLOAT, [frames, columns]))
        weights.append(numpy_helper.from_array(random.standard_normal((rows, columns), np.float32), f"w{index}"))
        nodes.append(helper.make_node("MatMul", [f"x{index}", f"w{index}"], [f"y{index}"]))
    graph = helper.make_graph(nodes, "products", inputs, outputs, weights)
    onnx.save(helper.make_model(graph, ir_version=8, opset_imports=[helper.make_opsetid("", 17)]), path)


def runs_per_second(path: Path) -> float:
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1
    session = onnxruntime.InferenceSession(path, options)
    frames = {given.name: np.ones(given.shape, np.float32) for given in session.get_inputs()}
    session.run(None, frames)
    start, runs = time.process_time(), 0
    while time.process_time() - start < TRIAL_SECONDS:
        session.run(None, frames)
        runs += 1
    return runs / (time.process_time() - start)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("frames", type=int)
    parser.add_argument("sizes", nargs="+", metavar="INPUTSxOUTPUTS")
    arguments = parser.parse_args()
    shapes = [(int(rows), int(columns)) for rows, columns in (size.split("x") for size in arguments.sizes)]
    flops = 2 * arguments.frames * sum(rows * columns for rows, columns in shapes)
    with tempfile.TemporaryDirectory() as folder:
        write_products(arguments.frames, shapes, Path(folder, "float32"))
        quantize_dynamic(Path(folder, "float32"), Path(folder, "int8"))
        for name in ("float32", "int8"):
            print(f"{name}\t{flops * runs_per_second(Path(folder, name)) / 1e9:.0f}")


if __name__ == "__main__":
    main()
