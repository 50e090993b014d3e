"""For start.bat: exits 0 if this environment holds the folder's present code. `--record` says that now it does."""

import hashlib
import sys
from pathlib import Path

ROOT = Path(__file__).parent.parent
STAMP = Path(sys.prefix, "reportgen.stamp")

digest = hashlib.sha256((ROOT / "pyproject.toml").read_bytes())
for folder in ("engine", "reportgen", "templates"):
    for path in sorted((ROOT / folder).rglob("*")):
        if path.is_file() and path.suffix not in (".pyc", ".mo"):
            digest.update(path.read_bytes())
if "--record" in sys.argv:
    STAMP.write_text(digest.hexdigest())
sys.exit(not STAMP.is_file() or STAMP.read_text() != digest.hexdigest())
