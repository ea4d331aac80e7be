"""Tables whose rows must equal their latest ledger entry. A further kind is a further module.

Each has `KIND`, and `states(connection)`, which yields every row's subject with the keys that its
entry must hold. An entry may hold more, such as who made the change.
"""
