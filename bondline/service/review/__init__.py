"""What people do with records: compare, replay, sign and release them."""
