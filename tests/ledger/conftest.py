from tests.support.ledger import cheap_passwords  # noqa: F401
