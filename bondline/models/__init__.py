"""The types of documents, knowledge and results. No I/O."""
