"""Sliding and rocking after Prakash, Wu and Rafnsson (1995), on a case."""
