"""Runs a command, and writes its seconds, peak megabytes and exit code to a file.

A child's peak memory starts from its parent's, so the parent must be as small as this one.
"""

import os
import resource
import sys
import time

ADDRESS_SPACE = 12 << 30

result, *command = sys.argv[1:]
resource.setrlimit(resource.RLIMIT_AS, (ADDRESS_SPACE, ADDRESS_SPACE))
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # or every run would compile the package's source
start = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawnp(command[0], command, os.environ), 0)
seconds = time.perf_counter() - start
with open(result, "w") as file:  # noqa: PTH123
    print(seconds, usage.ru_maxrss / 1024, os.waitstatus_to_exitcode(status), file=file)
