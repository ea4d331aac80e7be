"""One file for each rule. Each has a `RULE`, which the catalogue lists."""
