"""How stress peaks are judged: the best method that the data allows."""
