"""run_case.py MODEL: a model must meet its `expect`, and print no warning but those it foresees.

Comments in the model say what else is right:
    # exit: STATUS     the exit status, if it is not 0
    # says: PATTERN    something printed matches; there may be several such lines
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

from support import KEVALAS

model = Path(sys.argv[1])
text = model.read_bytes().decode(errors="replace")
patterns = [pattern.strip() for pattern in re.findall(r"^# says: (.*)", text, re.M)]
status = re.search(r"^# exit: (\d+)", text, re.M)
assert patterns or re.search(r"^expect:", text, re.M), "the model asserts nothing"

with tempfile.TemporaryDirectory() as folder:
    done = subprocess.run(
        [KEVALAS, "run", model, "-o", folder], capture_output=True, text=True, check=False
    )
printed = (done.stderr + done.stdout).replace(str(model), "model").replace(model.stem, "model")
print(printed)

assert done.returncode == (int(status[1]) if status else 0), f"exit status {done.returncode}"
for pattern in patterns:
    assert re.search(pattern, printed), f"nothing matches {pattern}"
for warning in re.findall(r"warning:.*", printed):
    assert any(re.search(pattern, warning) for pattern in patterns), f"unforeseen {warning}"
