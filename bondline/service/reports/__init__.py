"""A record as people read it: its wording, sketch and plots, and the PDF report."""
