"""`python -m explorer` is the `prism-explorer` command."""

import sys

from explorer.cli import main

sys.exit(main())
