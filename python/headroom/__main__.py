"""The command line, as `python -m headroom`."""

import os
import shutil
import subprocess
import sys

from . import HeadroomError
from ._java import PACKAGE, command

# Where it can run, the Unix launcher starts sooner, and finds Spark.
launchers = [home / "headroom" for home in (PACKAGE / "app", PACKAGE.parent.parent) if (home / "headroom").is_file()]
scripted = launchers and os.name != "nt" and shutil.which("bash") and not os.environ.get("HEADROOM")
try:
    words = [*(["bash", str(launchers[0])] if scripted else command()), *sys.argv[1:]]
except HeadroomError as failure:
    print(f"Error: {failure}", file=sys.stderr)
    sys.exit(3)
if os.name == "nt":
    sys.exit(subprocess.call(words))
os.execvp(words[0], words)
