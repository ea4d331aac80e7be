"""One module a subject. Every command imports them all, so each imports its work only when run."""
