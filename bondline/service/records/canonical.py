"""RFC 8785 bytes."""

from typing import Any

import rfc8785


def canonical(data: Any) -> bytes:
    return rfc8785.dumps(data)
