import ssl

from bondline.service.jobs.broker import celery_app
from bondline.service.settings import Settings


def test_a_broker_over_tls_must_show_a_certificate():
    app = celery_app(Settings(broker_url="rediss://127.0.0.1:1/0"))
    for connection in (app.connection_for_read(), app.connection_for_write()):
        assert connection.ssl["ssl_cert_reqs"] == ssl.CERT_REQUIRED
