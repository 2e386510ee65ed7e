"""Train the pruner and the reranker, on examples that the serving stages make of labelled lines."""
