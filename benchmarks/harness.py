"""What every benchmark shares: timing a whole process, running the product, and judging a figure against its target."""

import os
import pathlib
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from typing import Mapping, Sequence, Union

ROOT = pathlib.Path(__file__).resolve().parent.parent
HOME = ROOT / "distribution" / "target" / "neurolag"
WORK = ROOT / "benchmarks" / "target"
Command = Sequence[Union[str, pathlib.Path]]
missed: list[str] = []


@dataclass(frozen=True)
class Timing:
    seconds: float
    megabytes: float
    output: str


def timed(command: Command, env: Mapping[str, str] = {}, repeats: int = 1) -> Timing:
    """The median wall time and the largest resident memory of a whole process."""
    return _typical([_once(command, env) for _ in range(repeats)])


def in_turns(
    ours: Command, peer: Command, peer_env: Mapping[str, str] = {}
) -> tuple[Timing, Timing]:
    """Times two processes five times in turns, so that a change in the machine's speed meets both alike."""
    rounds = [(_once(ours, {}), _once(peer, peer_env)) for _ in range(5)]
    return _typical([one for one, _ in rounds]), _typical([one for _, one in rounds])


def _typical(runs: Sequence[Timing]) -> Timing:
    seconds = statistics.median(run.seconds for run in runs)
    return Timing(seconds, max(run.megabytes for run in runs), runs[-1].output)


def _once(command: Command, env: Mapping[str, str]) -> Timing:
    # GNU time starts the process, since a child of this one would inherit its peak memory.
    with tempfile.TemporaryDirectory() as scratch:
        usage = pathlib.Path(scratch) / "usage"
        variables = {**os.environ, "NEUROLAG_CACHE": f"{scratch}/cache", **env}
        measured = ["/usr/bin/time", "-f", "%M", "-o", str(usage), *map(str, command)]
        start = time.perf_counter()
        done = subprocess.run(measured, env=variables, capture_output=True, text=True)
        seconds = time.perf_counter() - start
        if done.returncode:
            sys.exit(f"{command} ended with {done.returncode}:\n{done.stderr}")
        return Timing(seconds, int(usage.read_text()) * 1024 / 1e6, done.stdout)


def neurolag(*arguments: Union[str, pathlib.Path]) -> Command:
    """The command line of the built product. Each timed run starts with an empty cache."""
    return [HOME / "bin" / "neurolag", *arguments]


def java(source: str, *arguments: str) -> Command:
    """The command line of a Java file in this folder, with the product's jars on its class path."""
    jars = os.pathsep.join(f"{HOME / part}/*" for part in ("lib", "bundles", "plugins"))
    options = ["--add-modules=jdk.incubator.vector", "-XX:+UseSerialGC", "-cp", jars]
    return ["java", *options, ROOT / "benchmarks" / source, *arguments]


def peer(script: str, *arguments: Union[str, pathlib.Path], repeats: int = 3) -> Timing:
    """Times a script of the folder `peers`. It starts a process for each core, so BLAS keeps to one thread."""
    command: Command = [
        sys.executable,
        ROOT / "benchmarks" / "peers" / script,
        *arguments,
    ]
    # Unless malloc keeps what is freed, each large temporary array costs its page faults again.
    tuned = {"OPENBLAS_NUM_THREADS": "1", "MALLOC_TOP_PAD_": "100000000"}
    return timed(command, tuned, repeats)


def beside_numpy(
    numpy: Timing, cold: Timing, warm: float, targets: tuple[float, float]
) -> None:
    """Judges a job's speed, as a multiple of NumPy's, in a new process and in a warm one."""
    print(
        f"  NumPy: {numpy.seconds:.2f} s; Neurolag: {cold.seconds:.2f} s and {cold.megabytes:.0f} MB cold, {warm:.2f} s warm"
    )
    at_least("times NumPy's speed, cold", numpy.seconds / cold.seconds, targets[0])
    at_least("times NumPy's speed, warm", numpy.seconds / warm, targets[1])


def folder(name: str) -> pathlib.Path:
    """Where a benchmark keeps its inputs between runs."""
    (WORK / name).mkdir(parents=True, exist_ok=True)
    return WORK / name


def at_least(what: str, value: float, target: float) -> None:
    _judge(what, value, f"at least {target:g}", value >= target)


def at_most(what: str, value: float, target: float) -> None:
    _judge(what, value, f"at most {target:g}", value <= target)


def _judge(what: str, value: float, target: str, met: bool) -> None:
    print(f"  {what}: {value:.3g} (target: {target}){'' if met else '  MISSED'}")
    if not met:
        missed.append(what)
