"""Processor time, and a cache folder that starts empty."""

import gc
import os
import tempfile
import time


def timed(work, *arguments):
    """The result, and the seconds that it took."""
    gc.collect()
    start = time.process_time()
    result = work(*arguments)
    return result, time.process_time() - start


def empty_cache():
    """Point ovide at a new cache folder, which goes when the returned object does."""
    folder = tempfile.TemporaryDirectory()
    os.environ["XDG_CACHE_HOME"] = folder.name
    return folder
