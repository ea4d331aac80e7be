"""Reading a record without parsing again the knowledge that an earlier one held too."""

from functools import lru_cache
from itertools import pairwise

from bondline.service.ledger.leaves import Document, read_object

_CUTS = (b',"families":', b',"format":', b',"knowledge":', b',"submission":')
_LARGEST_KEPT = 2**15
_read_again = lru_cache(32)(read_object)


def read_record(content: bytes) -> Document | None:
    """Gives what `read_object` gives. Records with equal revisions may share them.

    If each piece between the cuts is an object with members, the whole is their union.
    """
    cuts = [at for at in map(content.rfind, _CUTS) if at > 0]
    if content[:1] + content[-1:] != b"{}":
        return read_object(content)
    record: Document = {}
    for start, end in pairwise([0, *sorted(cuts), len(content) - 1]):
        piece = b"{%b}" % content[start + 1 : end]
        recurs = len(piece) < _LARGEST_KEPT and content.startswith(_CUTS[::2], start)
        if not (members := _read_again(piece) if recurs else read_object(piece)):
            return read_object(content)
        record |= members
    return record
