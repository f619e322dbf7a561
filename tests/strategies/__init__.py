"""Sound problems of every kind, for hypothesis. Each module has `PROBLEMS`: a strategy of dicts by kind."""
