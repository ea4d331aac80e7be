"""Stored closed-form verifications a second, over HTTP.

The clients, two server processes and a PostgreSQL that syncs each commit share this machine.
Every request is another joint, with a token and an idempotency key.
"""

import http.client
import json
import random
import statistics
import tempfile
import time
import uuid
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from sqlalchemy import func, select

from bondline.service.context import Service
from bondline.service.files.documents import read_file
from bondline.service.settings import Settings
from bondline.service.storage.tables.records import records
from tests.support.installation import ROOT, bearer, serving, token_for
from tests.support.servers import Postgres

CLIENTS, WARM_UP_SECONDS, SECONDS = 8, 5, 20
JOINT = read_file(ROOT / "examples/roof-bracket.yaml").data


def submit_until(deadline, address, token):
    connection, latencies = http.client.HTTPConnection(address), []
    while (started := time.perf_counter()) < deadline:
        joint = JOINT["joint"] | {"overlap": random.uniform(15, 40)}
        headers = bearer(token) | {"Idempotency-Key": str(uuid.uuid4())}
        body = json.dumps(JOINT | {"joint": joint}).encode()
        connection.request("POST", "/v1/verifications", body, headers)
        response = connection.getresponse()
        answer = response.read()
        assert response.status == 201, answer
        latencies.append(time.perf_counter() - started)
    connection.close()
    return latencies


def load(seconds, server, token):
    task = (submit_until, time.perf_counter() + seconds, server.url.removeprefix("http://"), token)
    with ThreadPoolExecutor(CLIENTS) as pool:
        clients = [pool.submit(*task) for _ in range(CLIENTS)]
    return [latency for client in clients for latency in client.result()]


def main(settings):
    with Service.open(settings) as service, serving(settings, "--processes", "2") as server:
        token = token_for(service, "designer")
        earlier = len(load(WARM_UP_SECONDS, server, token))
        started = time.perf_counter()
        latencies = load(SECONDS, server, token)
        rate = len(latencies) / (time.perf_counter() - started)
        with service.database.reading() as connection:
            stored = connection.scalar(select(func.count()).select_from(records))
    assert stored == earlier + len(latencies)
    slow = statistics.quantiles(latencies, n=20)[-1]
    print(f"{rate:.0f} stored verifications a second (target 100)")
    print(f"With {CLIENTS} clients, 95 % were answered within {slow * 1e3:.0f} ms")


if __name__ == "__main__":
    with Postgres(durable=True) as postgres, tempfile.TemporaryDirectory() as home:
        main(Settings(home=Path(home), database_url=postgres.url(), broker_url=None))
