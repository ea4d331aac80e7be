"""What a document or a card leaves out, as ranges."""
