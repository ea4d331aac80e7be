"""From test results to design allowables. No I/O."""
