"""`python -m explorer` is the `prism-explorer` command."""

import sys

from .cli import main

sys.exit(main())
