"""The append-only ledger: a Merkle tree, its signed checkpoints, and their verification."""
