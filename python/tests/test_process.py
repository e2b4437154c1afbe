"""What a library owes the process that it is loaded into."""

import ctypes
import os
import resource
import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import bandalign

ENDLESS = """
import os, random, signal, sys, time, multiprocessing, bandalign
def endless():
    letters = bytes(b"ACGT"[i % 4] for i in range(256))
    pair = [random.Random(seed).randbytes(6_000_000).translate(letters) for seed in (1, 2)]
    bandalign.align(*pair, effort="exact")
"""


def resident_megabytes():
    with open("/proc/self/statm") as file:
        return int(file.read().split()[1]) * resource.getpagesize() >> 20


on_linux = pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")


def test_threads_share_an_aligner(source):
    pairs = [(t, source.noisy(t, 0.1)) for t in map(source.letters, [50, 3000, 20_000] * 8)]
    aligner = bandalign.Aligner(preset="asm20")
    with ThreadPoolExecutor(4) as threads:
        shared = list(threads.map(lambda pair: aligner.align(*pair), pairs))
    assert shared == [aligner.align(*pair) for pair in pairs]


def test_a_long_call_lets_a_thread_interrupt_it(source):
    """The timer could not run if the call held the GIL."""
    pair = [source.letters(1000) * 20 + source.letters(3_000_000) for _ in range(2)]
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        bandalign.align(*pair, effort="exact", preset="asm20")
    signal.signal(signal.SIGINT, previous)
    assert bandalign.align("ACGT", "AGT", effort="exact", preset="asm20").edits == 1


@pytest.mark.parametrize("method", ["fork", "spawn", "forkserver"])
def test_workers_use_what_the_parent_made(script, method):
    program = f"""
import multiprocessing, random, bandalign
letters = "".join(random.Random(1).choices("ACGT", k=100_000))
genome = bandalign.Reference([letters])
def work(at, aligner=bandalign.Aligner(mode="infix")):
    try:
        bandalign.align("A", "A", mode="sideways")
    except ValueError:
        read = letters[at:at + 100]
        return genome.map(read), aligner.align(letters, read), bandalign.compare([letters], [read])
if __name__ == "__main__":
    wanted = [work(at) for at in range(0, 9000, 1000)]
    with multiprocessing.get_context("{method}").Pool(2) as pool:
        print(pool.map(work, range(0, 9000, 1000)) == wanted, wanted[1][0].result.target_start)
"""
    assert script(program) == "True 1000"


def test_a_forked_child_goes_on_after_an_interrupt_and_forks_again(script):
    program = """
bandalign.distance("A", "C")
if os.fork() == 0:
    signal.signal(signal.SIGALRM, signal.default_int_handler)
    signal.setitimer(signal.ITIMER_REAL, 1)
    try:
        endless()
    except KeyboardInterrupt:
        print(bandalign.distance("AA", "CC"), flush=True)
    if os.fork() == 0:
        print(bandalign.distance("AAA", "CCC"), flush=True)
        sys.exit()
os.wait()
"""
    assert script(ENDLESS + program).split() == ["2", "3"]


def test_a_helper_ends_with_its_worker(script):
    """The helper shares the script's output, which would stay open until the time limit."""
    program = """
bandalign.distance("A", "C")
worker = multiprocessing.get_context("fork").Process(target=endless)
worker.start()
time.sleep(1.5)
worker.kill()
print("killed")
"""
    assert script(ENDLESS + program) == "killed"


def test_a_fork_that_python_did_not_see_gets_an_error():
    bandalign.distance("A", "C")
    if (child := ctypes.PyDLL(None).fork()) == 0:
        status = 1
        try:
            bandalign.distance("A", "C")
        except RuntimeError:
            status = 0
        finally:
            os._exit(status)
    assert os.waitpid(child, 0)[1] == 0


def test_a_panic_is_an_exception():
    with pytest.raises(RuntimeError, match="internal error in bandalign"):
        bandalign.Aligner()._resource.call("align", ("only a target",))
    assert bandalign.distance("A", "C") == 1


@on_linux
def test_a_million_calls_do_not_grow_the_process():
    def calls(count):
        for _ in range(count // 2):
            bandalign.align("GATTACA", bytearray(b"GATACA"))
            bandalign.distance(b"GATTACA", "GATACA")
        for _ in range(count // 100):
            bandalign.search("CCGATTACACC", "GATTACA")
        return resident_megabytes()

    assert -calls(100_000) + calls(1_000_000) < 8


@on_linux
def test_an_index_is_freed_with_its_object(source):
    letters = source.randbytes(20_000_000).translate(b"ACGT" * 64)
    before = resident_megabytes()
    genome = bandalign.Reference([letters])
    assert genome.map(letters[500:650]).result.target_start == 500
    taken = resident_megabytes() - before
    del genome
    assert resident_megabytes() - before < taken / 4
