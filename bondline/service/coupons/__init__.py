"""Use cases from the laboratory's files to the knowledge base."""
