"""A writer for the concurrency test. It prints each record's id once that is committed.

Told to, it kills itself after appending and before committing, with the ledger's lock in hand.
"""

import os
import signal
import sys

from bondline.service.context import Service
from bondline.service.ledger import checkpoints
from bondline.service.records import store
from bondline.service.records.sealing import seal


def write(template, count, dies_at):
    with Service.open() as service:
        result = store.get(service, template).record
        print("ready", flush=True)
        sys.stdin.readline()
        for number in range(count):
            batch = [seal(result, "writer") for _ in range(1 + number % 3)]
            with service.database.writing() as connection:
                store.append(connection, batch)
                if number == dies_at:
                    os.kill(os.getpid(), signal.SIGKILL)
            print(" ".join(sealed.id for sealed in batch), flush=True)
            if number % 5 == 0:
                checkpoints.checkpoint(service)


if __name__ == "__main__":
    write(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]))
