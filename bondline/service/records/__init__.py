"""Records: sealing, storing and searching them."""
