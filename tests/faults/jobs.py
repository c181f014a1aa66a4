"""Jobs for a compute process, which has to import them."""

import os
import time

from app.compute.lane import HELD_UP_SECONDS


def noted(folder, number):
    """Holds its process up, and leaves a note of having run there."""
    with (folder / str(number)).open("a") as notes:
        print(os.getpid(), file=notes)
    time.sleep(1.5 * HELD_UP_SECONDS)
