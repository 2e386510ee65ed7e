"""Score and rerank: sites with candidates go in, and come out with each candidate's log odds.

1. `noisy_channel` scores each by the channel and the λ-weighted n-gram model. For "a peice of
   cake" that is +9 for "piece", and less for "peace" and "price".
2. `reranker` weighs that score with the context, the part of speech and the other `features`.
"""
