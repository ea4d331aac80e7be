"""The knowledge base: looking entries up, changing them, and loading the shipped ones."""
