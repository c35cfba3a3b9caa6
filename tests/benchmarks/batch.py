"""Time and peak memory of `ovide parse` on 1,000 and 10,000 different sentences, with one process and with two.

python tests/benchmarks/batch.py FOLDER, where FOLDER holds a Dutch gold.tsv
"""

import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from ovide.core.evaluation.gold import read_gold


def measure(file, jobs):
    """The output, and the figures. The memory is that of the largest process."""
    start = time.perf_counter()
    command = [Path(sys.executable).with_name("ovide"), "parse", file, "--jobs", str(jobs)]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        output = process.stdout.read()
        usage = os.wait4(process.pid, 0)[2]
    wall, cpu = time.perf_counter() - start, usage.ru_utime + usage.ru_stime
    return output, f"{wall:6.1f} s wall {cpu:6.1f} s CPU {usage.ru_maxrss / 1024:5.0f} MB"


def main(folder):
    items = read_gold(folder / "gold.tsv").items.values()
    sentences = sorted({item.sentence for item in items if len(item.sentence.split()) <= 3})
    pairs = random.Random(1).sample([f"{first} {second}\n" for first in sentences for second in sentences], 10_000)
    with tempfile.TemporaryDirectory() as scratch:
        file = Path(scratch) / "sentences.txt"
        for size, processes in ((1, [1]), (1000, [1, 2]), (10_000, [1, 2])):
            file.write_text("".join(pairs[:size]), "utf-8")
            outputs = set()
            for jobs in processes:
                output, figures = measure(file, jobs)
                outputs.add(output)
                print(
                    f"{size:6} inputs, --jobs {jobs}: {figures}" + "  OUTPUT DIFFERS" * (len(outputs) > 1), flush=True
                )


if __name__ == "__main__":
    main(Path(sys.argv[1]))
