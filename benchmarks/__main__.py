"""Run every benchmark, or those named: `python -m benchmarks [NAME]...`.

A benchmark is a module `bench_NAME` whose `run(folder)` yields results.
"""

import importlib
import subprocess
import sys
import tempfile
from pathlib import Path


def main(names: list[str]) -> None:
    known = sorted(
        path.stem.removeprefix("bench_") for path in Path(__file__).parent.glob("bench_*.py")
    )
    if unknown := set(names) - set(known):
        sys.exit(f"There is no benchmark {unknown.pop()!r}. They are: {', '.join(known)}.")
    print("| Job | tablegen | Peer | Its cost | Time ratio |\n|---|---|---|---|---|", flush=True)
    with tempfile.TemporaryDirectory() as folder:
        for name in names or known:
            # Each in a process of its own: a child's peak memory starts from its parent's.
            subprocess.run([sys.executable, "-m", "benchmarks", "--one", name, folder], check=True)


if __name__ == "__main__":
    if sys.argv[1:2] == ["--one"]:
        for result in importlib.import_module(f"benchmarks.bench_{sys.argv[2]}").run(
            Path(sys.argv[3])
        ):
            print(result, flush=True)
    else:
        main(sys.argv[1:])
