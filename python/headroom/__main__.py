"""The command line, as `python -m headroom`."""

import os
import subprocess
import sys

from ._launcher import launcher

command = [*launcher(), *sys.argv[1:]]
if os.name == "nt":
    sys.exit(subprocess.call(command))
os.execvp(command[0], command)
